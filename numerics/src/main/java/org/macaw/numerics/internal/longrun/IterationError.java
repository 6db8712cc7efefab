package org.macaw.numerics.internal.longrun;

import java.util.function.Function;

/**
 * Decides when an iteration is accurate. A small step proves nothing, since a slow iteration takes
 * small steps however far it has to go. So iterates are compared across a span in which the
 * residual fell by a large factor: what changed in that span is about the error at its start, and
 * the error at its end is that factor smaller.
 */
final class IterationError {
  /** The change in a measure over a span that counts as none. */
  static final double TOLERANCE = 1e-9;

  private static final double RESIDUAL_FALL = 30;
  private static final double LARGEST_RESIDUAL = 1e-12;

  /** No span that begins with a residual above this could pass. */
  private static final double FAR = 1e-6;

  /** Every state must be near its limit, or one that still grows could come to matter. */
  private static final double STATE_TOLERANCE = 1e-7;

  /** States that change less than this settle even a measure in which terms cancel. */
  private static final double SETTLED = 1e-11;

  /** A residual this small is rounding and cannot fall; a span then lasts as long as the last. */
  private static final double ROUNDING = 1e-14;

  private final Function<double[], double[]> measures;
  private final double[] spanStart;
  private double startResidual = Double.POSITIVE_INFINITY;
  private double milestone = Double.POSITIVE_INFINITY;
  private int steps;
  private int lastSpanSteps;

  IterationError(int states, Function<double[], double[]> measures) {
    this.measures = measures;
    spanStart = new double[states];
  }

  /** Returns for how many steps the residual has failed to fall far. */
  int stepsInSpan() {
    return steps;
  }

  /** Forgets the residuals so far, after a change of method. */
  void restart() {
    milestone = Double.POSITIVE_INFINITY;
    startResidual = Double.POSITIVE_INFINITY;
  }

  /** Takes the next iterate and its residual, and tells whether it is accurate. */
  boolean accepts(double[] probabilities, double residual) {
    steps++;
    boolean rounding = residual < ROUNDING && steps > lastSpanSteps;
    if (rounding || residual * RESIDUAL_FALL < milestone) {
      milestone = residual;
      lastSpanSteps = steps;
      steps = 0;
    }
    if (residual > FAR) {
      return false;
    }
    if (residual > RESIDUAL_FALL * LARGEST_RESIDUAL && residual < startResidual) {
      // The span that decides begins as late as it can.
      beginSpan(probabilities, residual);
    }
    // A span that has begun goes on until it could pass.
    boolean due = residual < LARGEST_RESIDUAL || startResidual == Double.POSITIVE_INFINITY;
    if (!rounding && !(due && residual * RESIDUAL_FALL < startResidual)) {
      return false;
    }
    boolean accurate =
        startResidual < Double.POSITIVE_INFINITY
            && residual < LARGEST_RESIDUAL
            && unchanged(probabilities);
    beginSpan(probabilities, residual);
    lastSpanSteps = Math.max(lastSpanSteps, steps);
    steps = 0;
    return accurate;
  }

  private void beginSpan(double[] probabilities, double residual) {
    System.arraycopy(probabilities, 0, spanStart, 0, spanStart.length);
    startResidual = residual;
  }

  private boolean unchanged(double[] probabilities) {
    double change = largestChange(spanStart, probabilities);
    return change < SETTLED
        || (change < STATE_TOLERANCE
            && largestChange(measures.apply(spanStart), measures.apply(probabilities)) < TOLERANCE);
  }

  /** Returns the largest relative change, passing over values that are undefined or stay 0. */
  static double largestChange(double[] before, double[] after) {
    double largest = 0;
    for (int i = 0; i < before.length; i++) {
      double change = Math.abs(RelativeExtrapolation.relativeChange(after[i], before[i]));
      if (change > largest) {
        largest = change;
      }
    }
    return largest;
  }
}
