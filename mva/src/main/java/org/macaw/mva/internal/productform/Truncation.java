package org.macaw.mva.internal.productform;

import java.util.OptionalDouble;
import java.util.function.Function;
import org.macaw.numerics.internal.wide.Wide;

/** Finds a mean over unbounded counts by cutting their tails ever further out. */
final class Truncation {
  private static final double FIRST_BOUND = 1e-18;
  private static final double AGREEMENT = 1e-12;

  /** The bound on the tails is squared this often, which takes it below every double. */
  private static final int SQUARINGS = 5;

  private Truncation() {}

  /**
   * Returns the mean once a deeper cut no longer changes it and it is far above the cut, so that a
   * tiny probability is not taken for 0. A mean that diverges is unknown.
   *
   * @param meanAbove the mean over the counts whose probability is above a bound, if affordable
   */
  static OptionalDouble limit(Function<Wide, OptionalDouble> meanAbove) {
    Wide bound = Wide.of(FIRST_BOUND);
    double previous = Double.NaN;
    for (int i = 0; i <= SQUARINGS; i++) {
      OptionalDouble found = meanAbove.apply(bound);
      if (found.isEmpty() || Double.isNaN(found.getAsDouble())) {
        return i == 0 ? found : OptionalDouble.empty();
      }
      double mean = found.getAsDouble();
      double tolerance = AGREEMENT * Math.abs(mean);
      boolean agrees = Math.abs(mean - previous) <= tolerance || (i == SQUARINGS && previous == 0);
      if (Double.isFinite(mean) && agrees && bound.toDouble() <= tolerance) {
        return found;
      }
      previous = mean;
      bound = bound.times(bound);
    }
    return OptionalDouble.empty();
  }
}
