package org.macaw.composition.internal.longrun;

import org.macaw.composition.internal.matrix.RateMatrix;

/** Sweeps that balance the flow into each state with the flow out of it. */
final class GaussSeidel {
  /** No probability falls below this, which keeps ratios defined and arithmetic at full speed. */
  static final double FLOOR = 1e-290;

  /** A probability above this is untouched by the floor. */
  static final double RESOLVED = 1e-270;

  private final RateMatrix inflows;
  private final double[] holdingTimes;

  GaussSeidel(RateMatrix inflows) {
    this.inflows = inflows;
    holdingTimes = inflows.columnSums();
    for (int state = 0; state < holdingTimes.length; state++) {
      holdingTimes[state] = 1 / holdingTimes[state];
    }
  }

  /** Sweeps from the first state to the last. */
  void forward(double[] probabilities) {
    for (int state = 0; state < probabilities.length; state++) {
      balance(state, probabilities);
    }
  }

  /** Sweeps from the last state to the first. */
  void backward(double[] probabilities) {
    for (int state = probabilities.length - 1; state >= 0; state--) {
      balance(state, probabilities);
    }
  }

  private void balance(int state, double[] probabilities) {
    probabilities[state] = floored(inflows.rowTimes(state, probabilities) * holdingTimes[state]);
  }

  /** Scales a vector to add up to 1. */
  static void normalize(double[] probabilities) {
    // Compensated, because rounding in the sum would look like a change in every state.
    double sum = 0;
    double lost = 0;
    for (double probability : probabilities) {
      double next = sum + probability;
      lost += probability - (next - sum);
      sum = next;
    }
    double factor = 1 / (sum + lost);
    for (int state = 0; state < probabilities.length; state++) {
      probabilities[state] = floored(probabilities[state] * factor);
    }
  }

  static double floored(double probability) {
    return probability < FLOOR ? FLOOR : probability;
  }
}
