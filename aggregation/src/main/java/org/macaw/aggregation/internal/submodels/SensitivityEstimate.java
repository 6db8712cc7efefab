package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Estimates errors from how the measures move when each {@link ErrorSource} is exaggerated and each
 * {@link Refinement} is left out.
 */
final class SensitivityEstimate {
  /** What the things that no refinement or doubt sees may add. */
  private static final double FLOOR = 0.004;

  /** A small effect may be what is left of larger ones that cancel. */
  private static final double OF_ROOT = 0.02;

  /** The passes that show most of an effect. */
  private static final int PASSES = 2;

  private static final int PERTURBATION_PASSES = 5;

  private static final double TOLERANCE = 0.01;

  private SensitivityEstimate() {}

  /** Returns the relative errors, and leaves the iteration without its refinements. */
  static double[] errors(LayerIteration iteration, Supplier<double[]> measures) {
    double[] values = measures.get();
    double[] errors = new double[values.length];
    double[] effects = new double[values.length];
    double[] before = values;
    for (ErrorSource errorSource : ErrorSource.values()) {
      if (iteration.overdo(errorSource)) {
        iteration.run(TOLERANCE, PERTURBATION_PASSES);
        if (errorSource == ErrorSource.VARIABILITY && iteration.widen()) {
          iteration.run(TOLERANCE, PERTURBATION_PASSES);
        }
        double[] after = measures.get();
        for (int m = 0; m < values.length; m++) {
          errors[m] += effect(before[m], after[m], values[m]);
        }
        iteration.overdo(null);
        iteration.run(TOLERANCE, PERTURBATION_PASSES);
        before = measures.get();
      }
    }
    iteration.overdo(null);
    for (Refinement refinement : Refinement.values()) {
      iteration.drop(refinement);
      iteration.run(TOLERANCE, PASSES);
      double[] after = measures.get();
      for (int m = 0; m < values.length; m++) {
        double effect = effect(before[m], after[m], values[m]);
        errors[m] += refinement.errorSource * effect;
        effects[m] += effect;
      }
      before = after;
    }
    Arrays.setAll(errors, m -> FLOOR + errors[m] + OF_ROOT * Math.sqrt(effects[m]));
    return errors;
  }

  private static double effect(double before, double after, double value) {
    double effect = Math.abs((after - before) / value);
    return Double.isFinite(effect) ? effect : 0;
  }
}
