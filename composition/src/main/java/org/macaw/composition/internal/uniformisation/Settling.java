package org.macaw.composition.internal.uniformisation;

import java.util.function.Function;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.longrun.LongRun;
import org.macaw.composition.internal.matrix.RateMatrix;

/**
 * Tells when a distribution has reached the long run for good. Let it differ from the stationary p
 * by at most εp + r in each state. Jumps keep p as it is and the sum of r too, so every later
 * distribution is within εp of p, apart from misplaced probability of that sum.
 */
final class Settling {
  private static final double CLOSENESS = 2e-9;

  /** The long run is not worth solving while a jump still moves more probability than this. */
  private static final double STILL = 1e-11;

  private final RateMatrix chain;
  private final double[] initial;
  private final Monitor monitor;
  private double[] longRun = {};
  private boolean tried;

  Settling(RateMatrix chain, double[] initial, Monitor monitor) {
    this.chain = chain;
    this.initial = initial;
    this.monitor = monitor;
  }

  /** Returns the sum of r, or infinity if it is not known. */
  double distance(Wave wave) {
    if (!tried && wave.change() < STILL) {
      tried = true;
      try {
        longRun = LongRun.solve(chain, initial, Function.identity(), monitor).probabilities();
      } catch (SolveException unsolved) {
        // Nothing is then cut short, and the jumps give the answer by themselves.
        return Double.POSITIVE_INFINITY;
      }
    }
    if (!isSolved()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] now = wave.probabilities();
    double excess = 0;
    for (int state = 0; state < now.length; state++) {
      excess += Math.max(0, Math.abs(now[state] - longRun[state]) - CLOSENESS * longRun[state]);
    }
    return excess;
  }

  boolean isSolved() {
    return longRun.length > 0;
  }

  /** Returns the long run, once {@link #distance} has been finite. */
  double[] longRun() {
    return longRun;
  }
}
