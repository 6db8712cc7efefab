package org.macaw.numerics.internal.longrun;

import org.macaw.numerics.internal.matrix.ParallelLoop;
import org.macaw.numerics.internal.matrix.RateMatrix;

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
    forward(probabilities, 0, probabilities.length);
  }

  /** Sweeps from one state to just before another. */
  void forward(double[] probabilities, int from, int to) {
    inflows.multiply(from, to, probabilities, holdingTimes, FLOOR, probabilities);
  }

  /** Sweeps from the last state to the first. */
  void backward(double[] probabilities) {
    for (int state = probabilities.length - 1; state >= 0; state--) {
      balance(state, probabilities);
    }
  }

  double holdingTime(int state) {
    return holdingTimes[state];
  }

  void balance(int state, double[] probabilities) {
    probabilities[state] = floored(inflows.rowTimes(state, probabilities) * holdingTimes[state]);
  }

  /** Scales a vector to add up to 1. */
  static void normalize(double[] probabilities) {
    double[] sums = new double[2];
    ParallelLoop.run(
        probabilities.length, (half, from, to) -> sums[half] = sum(probabilities, from, to));
    double factor = 1 / (sums[0] + sums[1]);
    ParallelLoop.run(
        probabilities.length,
        (half, from, to) -> {
          for (int state = from; state < to; state++) {
            probabilities[state] = floored(probabilities[state] * factor);
          }
        });
  }

  /** Compensated, because rounding in the sum would look like a change in every state. */
  private static double sum(double[] probabilities, int from, int to) {
    double sum = 0;
    double lost = 0;
    for (int state = from; state < to; state++) {
      double next = sum + probabilities[state];
      lost += probabilities[state] - (next - sum);
      sum = next;
    }
    return sum + lost;
  }

  static double floored(double probability) {
    return probability < FLOOR ? FLOOR : probability;
  }
}
