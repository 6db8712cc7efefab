package org.macaw.numerics.internal.uniformisation;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * The weights of a Poisson distribution without its far tails. They are built outwards from the
 * mode and then scaled, so that none underflows (after Fox and Glynn, 1988).
 */
final class PoissonWeights {

  private final double mean;
  private final int first;
  private final double[] weights;

  /** The weight of each count and all later ones. */
  private final double[] tails;

  /** Leaves out at most {@code loss} of the probability, and as little of the mean. */
  PoissonWeights(double mean, double loss) {
    this.mean = mean;

    int mode = (int) mean;
    // Away from the mode each ratio is below the last, so a geometric series bounds a tail.
    DoubleArrayList below = new DoubleArrayList();
    double weight = 1;
    for (int k = mode; k > 0 && weight * k >= loss / 2 * (mean - k); k--) {
      weight *= k / mean;
      below.add(weight);
    }
    first = mode - below.size();
    DoubleArrayList all = new DoubleArrayList();
    for (int i = below.size() - 1; i >= 0; i--) {
      all.add(below.getDouble(i));
    }
    weight = 1;
    all.add(weight);
    for (int k = mode + 1; weight * k >= loss / 2 * (k - mean); k++) {
      weight *= mean / k;
      all.add(weight);
    }
    double sum = Arrays.stream(all.toDoubleArray()).sum();
    weights = Arrays.stream(all.toDoubleArray()).map(w -> w / sum).toArray();
    tails = weights.clone();
    for (int i = tails.length - 2; i >= 0; i--) {
      tails[i] += tails[i + 1];
    }
  }

  /** Returns the highest count that has weight. */
  int last() {
    return first + (weights.length - 1);
  }

  /** Returns the probability of a count. */
  double at(int count) {
    return count < first || count > last() ? 0 : weights[count - first];
  }

  /** Returns the share of the interval that a Poisson process is expected to spend at a count. */
  double shareAt(int count) {
    if (last() == 0) {
      return count == 0 ? 1 : 0;
    }
    return count >= last() ? 0 : tails[Math.max(0, count + 1 - first)] / mean;
  }
}
