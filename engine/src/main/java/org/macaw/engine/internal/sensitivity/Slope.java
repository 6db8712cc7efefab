package org.macaw.engine.internal.sensitivity;

import java.util.List;

/**
 * A derivative from values at equal steps. Its error has three parts: the errors of the values, the
 * gap between two orders of difference, and any gap between the slopes on the two sides.
 */
public final class Slope {
  private Slope() {}

  /** Returns the change in one step, given the values from two steps below to two above. */
  public static Observation central(List<Observation> five) {
    Observation wide = sum(five, -1, 0, 0, 0, 1).times(1.0 / 4);
    Observation extrapolated = sum(five, 1, -8, 0, 8, -1).times(1.0 / 12);
    Observation kink = sum(five, -1, 4, -6, 4, -1).times(1.0 / 4);
    double truncation = Math.abs(extrapolated.value() - wide.value());
    Observation best = extrapolated.error() < truncation ? extrapolated : wide;
    return best.doubted(truncation + Math.max(0, Math.abs(kink.value()) - kink.error()));
  }

  /** Returns the change in one step away from the first of three values. */
  public static Observation oneSided(List<Observation> three) {
    Observation first = sum(three, -1, 1, 0);
    Observation second = sum(three, -3, 4, -1).times(1.0 / 2);
    return second.doubted(Math.abs(second.value() - first.value()));
  }

  private static Observation sum(List<Observation> values, double... weights) {
    Observation sum = values.get(0).times(weights[0]);
    for (int i = 1; i < weights.length; i++) {
      sum = sum.plus(weights[i], values.get(i));
    }
    return sum;
  }
}
