package org.macaw.mva.internal.convolution;

import java.util.Arrays;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.wide.Wide;
import org.macaw.numerics.internal.wide.WideVector;

/**
 * A wide-range number for each population vector: the unnormalised probability that a group of
 * stations holds that vector, which is also the group's normalising constant.
 */
public final class Weights {

  private static final int REPORT_EVERY = 64;

  private final Lattice lattice;
  private final WideVector values;

  private Weights(Lattice lattice, WideVector values) {
    this.lattice = lattice;
    this.values = values;
  }

  /** Returns the weights of no station at all: only the empty vector is possible. */
  public static Weights nothing(Lattice lattice) {
    Weights weights = new Weights(lattice, new WideVector(lattice.size()));
    weights.set(0, Wide.ONE);
    return weights;
  }

  public Wide get(int vector) {
    return values.get(vector);
  }

  void set(int vector, Wide value) {
    values.set(vector, value);
  }

  /** Returns the weights of this group and another together, at a cost of the lattice squared. */
  Weights with(Weights other, Monitor monitor) {
    WideVector sum = new WideVector(values.size());
    for (int n = 0; n < values.size(); n++) {
      int own = n;
      if (n % REPORT_EVERY == 0) {
        monitor.progress("populations", n);
      }
      Wide weight = get(own);
      if (!weight.isZero()) {
        lattice.forEachWithin(
            lattice.top() - own, k -> sum.addProduct(own + k, weight, other.values, k));
      }
    }
    return new Weights(lattice, sum);
  }

  /**
   * Returns the weights with a station whose speed depends on its total, and stays at the last of
   * {@code speeds}. With x = Σ demand[c] z[c], its generating function is 1 + x/μ(1) (1 + x/μ(2) (…
   * 1/(1 − x/μ(m)))), and each bracket is one pass over the lattice.
   */
  Weights with(double[] demands, double[] speeds, Monitor monitor) {
    WideVector sum = values.copy();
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
      for (int i = 1; i < values.size(); i++) {
        int n = rising ? i : values.size() - i;
        if (lattice.total(n) <= jobs - level + 1) {
          sum.set(n, get(n));
          for (int bits = lattice.present(n) & visitors; bits != 0; bits &= bits - 1) {
            int bit = Integer.numberOfTrailingZeros(bits);
            sum.addProduct(n, factors[bit], sum, n - strides[bit]);
          }
        }
      }
    }
    return new Weights(lattice, sum);
  }
}
