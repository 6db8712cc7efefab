package org.macaw.numerics.internal.uniformisation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.macaw.numerics.internal.Progress;

/**
 * Scaling and squaring for small chains, at a cost that grows with the logarithm of the time. The
 * matrix of a short step comes from uniformisation, so nothing is ever subtracted. Rows are scaled
 * back to a sum of 1, or each squaring would double their rounding error.
 *
 * <p>Each squaring costs the cube of the states. Their number is fixed by the time, so there is no
 * test of convergence (Moler and Van Loan 2003).
 */
final class ScalingAndSquaring {
  /** Two matrices of this order take 256 MB. */
  private static final int MOST_STATES = 4_000;

  /** A dense multiplication runs this much faster than a sparse one. */
  private static final double DENSE_SPEED = 4;

  private static final int PARALLEL_STATES = 64;

  private final JumpChain chain;
  private final double[] initial;
  private final Progress progress;

  /** A power of two, so that a time splits into its multiples without rounding. */
  private final double step;

  ScalingAndSquaring(JumpChain chain, double[] initial, Progress progress) {
    this.chain = chain;
    this.initial = initial;
    this.progress = progress;
    step = Math.scalb(1.0, -Math.getExponent(chain.rate));
  }

  /** Returns the cost in sparse multiplications, which is infinite if the chain is too large. */
  double work(double horizon) {
    double states = chain.states();
    if (states > MOST_STATES || 32 * states * states > Runtime.getRuntime().maxMemory()) {
      return Double.POSITIVE_INFINITY;
    }
    return levels(horizon) * states * states * states / DENSE_SPEED
        + 30 * states * chain.work(0, chain.states());
  }

  private int levels(double horizon) {
    return horizon < step ? 0 : Math.getExponent(horizon) - Math.getExponent(step) + 1;
  }

  /** Returns the distribution at each of some rising times, or its average up to then. */
  double[][] at(double[] times, boolean averaged, double loss) {
    int levels = levels(times[times.length - 1]);
    // What one short step misplaces, the whole time misplaces 2^levels times over.
    double stepLoss = Math.max(Math.scalb(loss, -levels - 3), 1e-305);
    double[][] results = new double[times.length][];
    Arrays.setAll(results, i -> shortly(initial, times[i] % step, averaged, stepLoss));
    double[] average = shortly(initial, step, true, stepLoss);
    double[][] matrix = new double[chain.states()][];
    rows().forEach(row -> matrix[row] = shortly(unit(row), step, false, stepLoss));
    for (int level = 0; level < levels; level++) {
      progress.report("squarings", level);
      double span = Math.scalb(step, level);
      for (int i = 0; i < times.length; i++) {
        double covered = times[i] % span;
        if (times[i] % (2 * span) >= span) {
          double[] later = product(results[i], matrix);
          results[i] = averaged ? mix(average, span, later, covered) : later;
        }
      }
      if (level + 1 < levels) {
        average = mix(average, 1, product(average, matrix), 1);
        square(matrix, stepLoss / chain.states());
      }
    }
    return results;
  }

  private double[] shortly(double[] start, double time, boolean averaged, double loss) {
    if (chain.rate * time == 0) {
      return Arrays.copyOf(start, chain.states());
    }
    PoissonWeights poisson = new PoissonWeights(chain.rate * time, loss / 4);
    TruncatedDistribution wave = new TruncatedDistribution(chain, start);
    double[] sum = new double[chain.states()];
    for (int count = 0; count <= poisson.last(); count++) {
      wave.addTo(sum, averaged ? poisson.shareAt(count) : poisson.at(count));
      wave.jump(0);
    }
    return sum;
  }

  private void square(double[][] matrix, double negligible) {
    double[][] old = matrix.clone();
    rows()
        .forEach(
            row -> {
              double[] squared = product(old[row], old);
              double sum = Arrays.stream(squared).sum();
              for (int i = 0; i < squared.length; i++) {
                squared[i] = squared[i] < negligible ? 0 : squared[i] / sum;
              }
              matrix[row] = squared;
            });
  }

  private IntStream rows() {
    IntStream rows = IntStream.range(0, chain.states());
    return chain.states() < PARALLEL_STATES ? rows : rows.parallel();
  }

  private static double[] unit(int state) {
    double[] unit = new double[state + 1];
    unit[state] = 1;
    return unit;
  }

  private static double[] product(double[] vector, double[][] matrix) {
    double[] product = new double[vector.length];
    for (int k = 0; k < vector.length; k++) {
      double weight = vector[k];
      if (weight != 0) {
        double[] row = matrix[k];
        for (int i = 0; i < product.length; i++) {
          product[i] += weight * row[i];
        }
      }
    }
    return product;
  }

  private static double[] mix(double[] x, double xWeight, double[] y, double yWeight) {
    double total = xWeight + yWeight;
    double[] mixed = new double[x.length];
    Arrays.setAll(mixed, i -> xWeight / total * x[i] + yWeight / total * y[i]);
    return mixed;
  }
}
