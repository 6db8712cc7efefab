package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import java.util.function.Supplier;

/** Estimates errors from what the measures do when the refinements are dropped one by one. */
final class Sensitivity {
  /** What bursts of arrivals and other things that no refinement sees may add. */
  private static final double FLOOR = 0.004;

  /** A small effect may be what is left of larger ones that cancel. */
  private static final double OF_ROOT = 0.02;

  /** The passes that show most of an effect. */
  private static final int PASSES = 2;

  private static final double TOLERANCE = 0.01;

  private Sensitivity() {}

  /** Returns the relative errors, and leaves the iteration without its refinements. */
  static double[] errors(Iteration iteration, Supplier<double[]> measures) {
    double[] values = measures.get();
    double[] errors = new double[values.length];
    double[] effects = new double[values.length];
    double[] before = values;
    for (Refinement refinement : Refinement.values()) {
      iteration.drop(refinement);
      iteration.run(TOLERANCE, PASSES);
      double[] after = measures.get();
      for (int m = 0; m < values.length; m++) {
        double effect = Math.abs((after[m] - before[m]) / values[m]);
        if (Double.isFinite(effect)) {
          errors[m] += refinement.doubt * effect;
          effects[m] += effect;
        }
      }
      before = after;
    }
    Arrays.setAll(errors, m -> FLOOR + errors[m] + OF_ROOT * Math.sqrt(effects[m]));
    return errors;
  }
}
