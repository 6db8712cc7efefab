package org.macaw.mva.internal.convolution;

import java.util.Arrays;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.wide.Wide;

/**
 * A wide-range number for each population vector: the unnormalised probability that a group of
 * stations holds that vector, which is also the group's normalising constant.
 */
public final class Weights {
  private static final double SMALLEST = Wide.SMALLEST_MANTISSA;
  private static final double LARGEST = 1 / SMALLEST;
  private static final int REPORT_EVERY = 64;

  private final Lattice lattice;
  private final double[] mantissas;
  private final int[] scales;

  private Weights(Lattice lattice, double[] mantissas, int[] scales) {
    this.lattice = lattice;
    this.mantissas = mantissas;
    this.scales = scales;
  }

  /** Returns the weights of no station at all: only the empty vector is possible. */
  public static Weights nothing(Lattice lattice) {
    Weights weights = new Weights(lattice, new double[lattice.size()], new int[lattice.size()]);
    weights.set(0, Wide.ONE);
    return weights;
  }

  public Wide get(int vector) {
    return new Wide(mantissas[vector], scales[vector]);
  }

  void set(int vector, Wide value) {
    mantissas[vector] = value.mantissa();
    scales[vector] = value.scale();
  }

  /** Returns the weights of this group and another together, at a cost of the lattice squared. */
  Weights with(Weights other, Monitor monitor) {
    Weights sum = new Weights(lattice, new double[mantissas.length], new int[mantissas.length]);
    for (int n = 0; n < mantissas.length; n++) {
      int own = n;
      if (n % REPORT_EVERY == 0) {
        monitor.progress("populations", n);
      }
      if (mantissas[own] > 0) {
        lattice.forEachWithin(
            lattice.top() - own,
            k ->
                sum.add(
                    own + k, mantissas[own] * other.mantissas[k], scales[own] + other.scales[k]));
      }
    }
    return sum;
  }

  /**
   * Returns the weights with a station whose speed depends on its total, and stays at the last of
   * {@code speeds}. With x = Σ demand[c] z[c], its generating function is 1 + x/μ(1) (1 + x/μ(2) (…
   * 1/(1 − x/μ(m)))), and each bracket is one pass over the lattice.
   */
  Weights with(double[] demands, double[] speeds, Monitor monitor) {
    Weights sum = new Weights(lattice, mantissas.clone(), scales.clone());
    int[] classes = lattice.occupied();
    int[] strides = Arrays.stream(classes).map(lattice::stride).toArray();
    int visitors = 0;
    for (int bit = 0; bit < classes.length; bit++) {
      visitors |= demands[classes[bit]] > 0 ? 1 << bit : 0;
    }
    int jobs = lattice.total(lattice.top());
    int levels = Math.min(speeds.length, jobs);
    for (int level = levels; level >= 1; level--) {
      monitor.progress("passes", levels - level);
      Wide speed = Wide.of(speeds[level - 1]);
      Wide[] factors =
          Arrays.stream(classes)
              .mapToObj(c -> Wide.of(demands[c]).over(speed))
              .toArray(Wide[]::new);
      // Rising order reads this pass's own results, which sums the geometric series.
      boolean rising = level == levels;
      for (int i = 1; i < mantissas.length; i++) {
        int n = rising ? i : mantissas.length - i;
        if (lattice.total(n) <= jobs - level + 1) {
          sum.mantissas[n] = mantissas[n];
          sum.scales[n] = scales[n];
          sum.addPredecessors(n, lattice.present(n) & visitors, strides, factors);
        }
      }
    }
    return sum;
  }

  private void addPredecessors(int vector, int classBits, int[] strides, Wide[] factors) {
    for (int bits = classBits; bits != 0; bits &= bits - 1) {
      int bit = Integer.numberOfTrailingZeros(bits);
      int before = vector - strides[bit];
      add(
          vector,
          factors[bit].mantissa() * mantissas[before],
          factors[bit].scale() + scales[before]);
    }
  }

  private void add(int vector, double mantissa, int scale) {
    double sum = mantissas[vector] + mantissa;
    if (scale == scales[vector] && sum >= SMALLEST && sum <= LARGEST) {
      mantissas[vector] = sum;
    } else if (mantissa > 0) {
      set(vector, get(vector).plus(Wide.normalized(mantissa, scale)));
    }
  }
}
