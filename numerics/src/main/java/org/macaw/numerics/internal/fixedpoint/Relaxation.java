package org.macaw.numerics.internal.fixedpoint;

import org.apache.commons.math3.util.MathArrays;

/** An adaptive under-relaxation factor, which falls while steps oscillate and rises otherwise. */
public final class Relaxation {
  private static final double LEAST = 0.03;
  private static final int FREE_STEPS = 3;

  private double share = 1;
  private double[] last = new double[0];
  private int steps;

  public double share() {
    return share;
  }

  public void note(double[] step) {
    if (++steps > FREE_STEPS) {
      double agreement =
          MathArrays.linearCombination(step, last) / MathArrays.linearCombination(last, last);
      if (agreement < -0.5) {
        share = Math.max(LEAST, 0.7 * share);
      } else if (agreement > 0.6) {
        share = Math.min(1, 1.05 * share);
      }
    }
    last = step;
  }
}
