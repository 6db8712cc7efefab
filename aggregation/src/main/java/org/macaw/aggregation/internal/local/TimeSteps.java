package org.macaw.aggregation.internal.local;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.composition.Monitor;

/**
 * Follows all views from the initial state by steps of the implicit Euler method. Those keep every
 * probability positive, which the border equations need, however fast a rule is.
 */
final class TimeSteps {
  private final LocalViews level;
  private final double tolerance;
  private final Monitor monitor;

  /** For each view, the probabilities now, and their slope over the last step. */
  private double[][] now;

  private double[][] slopes;

  /** The passes over the views so far. */
  int iterations;

  /** Starts in the initial state. */
  TimeSteps(LocalViews level, double tolerance, Monitor monitor) {
    this.level = level;
    this.tolerance = tolerance;
    this.monitor = monitor;
    slopes =
        level.views.stream().map(view -> new double[view.states.size()]).toArray(double[][]::new);
    now = Arrays.stream(slopes).map(double[]::clone).toArray(double[][]::new);
    for (double[] chances : now) {
      chances[0] = 1;
    }
  }

  /** Returns a sequence of steps that goes on from here by itself. */
  TimeSteps copy() {
    TimeSteps copy = new TimeSteps(level, tolerance, monitor);
    copy.now = now;
    copy.slopes = slopes;
    return copy;
  }

  /**
   * Takes a step and leaves its end in the views, unless it strays too far from the last slope.
   *
   * @return the most probability by which a view strayed, which estimates the step's own error
   */
  double step(double length, double mostStray) {
    double[][] guesses = new double[now.length][];
    for (int v = 0; v < now.length; v++) {
      ViewBalance balance = level.balances.get(v);
      for (int s = 0; s < now[v].length; s++) {
        balance.probabilities[s] = Math.max(now[v][s] / 4, now[v][s] + length * slopes[v][s]);
      }
      guesses[v] = balance.probabilities.clone();
      balance.stepFrom(now[v], length);
    }
    iterations += BorderIteration.solveStep(level, tolerance, monitor);
    double stray = 0;
    for (int v = 0; v < now.length; v++) {
      stray =
          Math.max(
              stray, MathArrays.distance1(guesses[v], level.balances.get(v).probabilities) / 2);
    }
    if (stray <= mostStray) {
      double[][] before = now;
      now = level.balances.stream().map(one -> one.probabilities.clone()).toArray(double[][]::new);
      slopes = new double[now.length][];
      Arrays.setAll(
          slopes, v -> MathArrays.scale(1 / length, MathArrays.ebeSubtract(now[v], before[v])));
    }
    return stray;
  }
}
