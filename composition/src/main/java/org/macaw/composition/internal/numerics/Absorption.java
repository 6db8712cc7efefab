package org.macaw.composition.internal.numerics;

import java.util.Arrays;
import java.util.function.Function;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * What happens in a chain until it reaches its state 0, which every state must lead to. It comes
 * from long-run distributions, which need no subtraction, so stiffness does no harm.
 */
public final class Absorption {
  /** Iteration resolves no probability far below this. */
  private static final double RAREST_END = 1e-200;

  private Absorption() {}

  /**
   * Returns the time spent in each state, summed over starts with some weights. One run spends what
   * runs without end do in the long run, over their rate.
   */
  public static double[] timeInEachState(RateMatrix rates, double[] weights, Monitor monitor) {
    double open = Arrays.stream(weights, 1, weights.length).sum();
    if (open == 0) {
      return new double[weights.length];
    }
    // A pace that the chain already has adds no stiffness.
    double restartRate = rates.rate(0);
    RateMatrix.Builder renewing = new RateMatrix.Builder();
    for (int state = 1; state < weights.length; state++) {
      renewing.add(state, restartRate * (weights[state] / open));
    }
    renewing.endRow();
    for (int state = 1; state < weights.length; state++) {
      for (int e = rates.rowStart(state); e < rates.rowEnd(state); e++) {
        renewing.add(rates.target(e), rates.rate(e));
      }
      renewing.endRow();
    }
    double[] shares =
        Numerics.longRun(renewing.build(), new double[] {1}, Function.identity(), monitor)
            .probabilities();
    if (!(shares[0] >= RAREST_END)) {
      throw new SolveException(
          SolveException.Reason.NO_CONVERGENCE,
          "some paths take too long to end: over 1e200 steps on average");
    }
    double[] times = new double[shares.length];
    Arrays.setAll(
        times, state -> state == 0 ? 0 : open * (shares[state] / shares[0]) / restartRate);
    return times;
  }

  /**
   * Returns what a run from each state earns, given what each state earns in a unit of time.
   *
   * <p>Let runs start everywhere, and reverse them in time. Each moment then looks back on the one
   * start of its run, as in the original it looks forward to the earnings. So the time that
   * reversed runs spend in a state, if they start where the earnings are, is the time spent there
   * times the earnings to come.
   */
  public static double[] earnings(RateMatrix rates, double[] perTime, Monitor monitor) {
    double[] everywhere = new double[perTime.length];
    Arrays.fill(everywhere, 1);
    double[] spent = timeInEachState(rates, everywhere, monitor);
    RateMatrix inflows = rates.transposed();
    RateMatrix.Builder reversing = new RateMatrix.Builder();
    reversing.endRow();
    for (int state = 1; state < spent.length; state++) {
      reversing.add(0, 1 / spent[state]);
      for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
        int source = inflows.target(e);
        reversing.add(source, spent[source] / spent[state] * inflows.rate(e));
      }
      reversing.endRow();
    }
    RateMatrix reversed = reversing.build();
    double[] earnings = new double[perTime.length];
    for (int sign : new int[] {1, -1}) {
      double[] weights = new double[perTime.length];
      Arrays.setAll(weights, state -> spent[state] * Math.max(0, sign * perTime[state]));
      double[] back = timeInEachState(reversed, weights, monitor);
      for (int state = 1; state < earnings.length; state++) {
        earnings[state] += sign * back[state] / spent[state];
      }
    }
    return earnings;
  }
}
