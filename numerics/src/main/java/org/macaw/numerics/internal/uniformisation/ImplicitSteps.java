package org.macaw.numerics.internal.uniformisation;

import java.util.Arrays;
import java.util.Optional;
import org.macaw.numerics.internal.Progress;

/**
 * The implicit Euler method with extrapolation (Deuflhard, 1985), whose steps grow as the fast
 * parts of a chain settle. The error of a step is estimated in each state, relative to that state.
 * Later steps mix states with positive weights, so such errors add up but do not grow.
 *
 * <p>A step far longer than a period would damp an oscillation at every order alike, and so pass
 * unnoticed. Steps therefore start short and at most double: on the way they meet every period.
 *
 * <p>Each substep costs one {@link Resolvent}. A step is accepted when its estimated error is
 * within the tolerance, and the method gives up when its budget of work is spent.
 */
final class ImplicitSteps {
  /** Bulirsch's sequence magnifies rounding little, and a doubled step reuses most of its sizes. */
  private static final int[] SUBSTEPS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32};

  private static final int LEAST_ORDER = 3;
  private static final double TOLERANCE = 1e-9;

  /** Beyond these, the errors of the steps could add up to too much. */
  private static final int MOST_STEPS = 1_000;

  /** In jumps. An oscillation faster than this dies within the jumps that come first. */
  private static final double FIRST_STEP = 32;

  private final Resolvent resolvent;
  private final Progress progress;
  private final double lossPerStep;
  private final double mostWork;
  private final int states;
  private int stepsLeft;
  private double step;
  private boolean justRejected;
  private int order;
  private int solves;

  /**
   * Prepares a run.
   *
   * @param stops the times at which it will be asked to stop
   * @param loss the most probability to misplace beyond the relative error
   */
  ImplicitSteps(JumpChain chain, int stops, double loss, double mostWork, Progress progress) {
    this.progress = progress;
    this.mostWork = mostWork;
    resolvent = new Resolvent(chain);
    states = chain.states();
    stepsLeft = MOST_STEPS + stops;
    lossPerStep = loss / stepsLeft;
    step = Math.scalb(FIRST_STEP, -Math.getExponent(chain.rate) - 1);
  }

  /**
   * Moves a distribution on in place, and returns the time that it reached. That falls short of the
   * end if the work or the steps ran out.
   *
   * @param spent the time in each state so far, to be added to, or an empty array
   */
  double advance(double[] now, double[] spent, double start, double end) {
    double clock = start;
    while (clock < end && stepsLeft > 0 && resolvent.work() < mostWork) {
      double span = Math.min(step, end - clock);
      Optional<double[]> next = extrapolated(now, spent, clock, span);
      if (next.isEmpty()) {
        step = Math.scalb(1.0, Math.getExponent(Math.nextDown(span)));
        justRejected = true;
        continue;
      }
      clock = span == end - clock ? end : clock + span;
      double[] found = next.get();
      double sum = Arrays.stream(found, 0, states).map(value -> Math.max(0, value)).sum();
      for (int state = 0; state < states; state++) {
        now[state] = Math.max(0, found[state]) / sum;
      }
      for (int state = 0; state < spent.length; state++) {
        spent[state] = Math.max(0, found[states + state]) * clock;
      }
      stepsLeft--;
      if (span == step && !justRejected && order < SUBSTEPS.length - 1) {
        step *= 2;
      }
      justRejected = false;
    }
    return clock;
  }

  /** Raises the order until the last two agree, by the scheme of Aitken and Neville. */
  private Optional<double[]> extrapolated(double[] now, double[] spent, double clock, double span) {
    double[][] table = new double[SUBSTEPS.length][];
    for (int row = 0; row < SUBSTEPS.length; row++) {
      Optional<double[]> euler = euler(now, spent, clock, span, SUBSTEPS[row]);
      if (euler.isEmpty()) {
        break;
      }
      table[row] = euler.get();
      double excess = 0;
      for (int column = row - 1; column >= 0; column--) {
        double weight = SUBSTEPS[column] / (double) (SUBSTEPS[row] - SUBSTEPS[column]);
        double[] finer = table[column + 1];
        double[] better = table[column];
        excess = 0;
        for (int i = 0; i < better.length; i++) {
          double correction = weight * (finer[i] - better[i]);
          better[i] = finer[i] + correction;
          excess += Math.max(0, Math.abs(correction) - TOLERANCE * better[i]);
        }
      }
      order = row + 1;
      if (order >= LEAST_ORDER && excess <= lossPerStep) {
        return Optional.of(table[0]);
      }
    }
    return Optional.empty();
  }

  /** Returns the distribution after some equal steps, followed by its average if that is wanted. */
  private Optional<double[]> euler(
      double[] now, double[] spent, double clock, double span, int substeps) {
    double[] result = new double[states + spent.length];
    System.arraycopy(spent, 0, result, states, spent.length);
    double[] moved = now;
    double[] earlier = now;
    double substep = span / substeps;
    for (int k = 0; k < substeps; k++) {
      progress.report("implicit steps", ++solves);
      Optional<double[]> next =
          resolvent.after(moved, earlier, substep, lossPerStep / states / TOLERANCE);
      if (next.isEmpty() || resolvent.work() > mostWork) {
        return Optional.empty();
      }
      earlier = moved;
      moved = next.get();
      for (int state = 0; state < spent.length; state++) {
        result[states + state] += substep * moved[state];
      }
    }
    System.arraycopy(moved, 0, result, 0, states);
    for (int i = states; i < result.length; i++) {
      result[i] /= clock + span;
    }
    return Optional.of(result);
  }

  /** Returns the linear systems solved so far. */
  int solves() {
    return solves;
  }
}
