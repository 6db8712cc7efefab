package org.macaw.aggregation.internal.submodels;

import org.apache.commons.math3.util.MathArrays;

/** The factor on a vector of steps, found from how much of the last steps is left. */
final class Stride {
  /** The factor stays above this and below a most, so that one bad secant does no harm. */
  private static final double LEAST = 0.2;

  private final double most;
  private double[] last;
  private double factor = 1;

  Stride(int length, double most) {
    this.most = most;
    last = new double[length];
  }

  /** Returns the factor. It learns only if nothing but the last steps has changed since. */
  double next(double[] steps, boolean again) {
    double before = MathArrays.linearCombination(last, last);
    if (again && before > 0) {
      // The secant tells how far a step should have gone, up to twice as far.
      double left = MathArrays.linearCombination(steps, last) / before;
      factor = Math.max(LEAST, Math.min(most, factor / Math.max(0.5, 1 - left)));
    }
    last = steps;
    return factor;
  }
}
