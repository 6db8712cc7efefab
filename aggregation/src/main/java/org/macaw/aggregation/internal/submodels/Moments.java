package org.macaw.aggregation.internal.submodels;

import org.macaw.aggregation.internal.layers.RoutineStep;

/** The first three moments of a time. */
record Moments(double mean, double second, double third) {
  static final Moments ZERO = new Moments(0, 0, 0);

  /** Returns those of a gamma distribution. */
  static Moments of(double mean, double scv) {
    double second = mean * mean * (1 + scv);
    return new Moments(mean, second, second * mean * (1 + 2 * scv));
  }

  /** Returns those of a delay in a model, which has two phases if it is very variable. */
  static Moments of(RoutineStep.Delay delay) {
    double scv = delay.scv();
    return scv <= 1
        ? of(delay.mean(), scv)
        : of(0.5, 1).then(ZERO.plus(0.5 / scv, of(scv, 1))).times(delay.mean());
  }

  double scv() {
    return mean > 0 ? Math.max(0, second / (mean * mean) - 1) : 1;
  }

  /** Returns those of the sum with an independent time. */
  Moments then(Moments other) {
    return new Moments(
        mean + other.mean,
        second + 2 * mean * other.mean + other.second,
        third + 3 * (second * other.mean + mean * other.second) + other.third);
  }

  /** Adds a part of a mixture. */
  Moments plus(double share, Moments other) {
    return new Moments(
        mean + share * other.mean, second + share * other.second, third + share * other.third);
  }

  /** Returns those of the time multiplied by a factor. */
  Moments times(double factor) {
    return new Moments(mean * factor, second * factor * factor, third * factor * factor * factor);
  }
}
