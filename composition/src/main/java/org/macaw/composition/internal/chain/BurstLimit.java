package org.macaw.composition.internal.chain;

import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;

/**
 * Lets a run end in the middle of a burst of instantaneous steps. One burst can pass through
 * exponentially many states, so the checks between tangible states may come too late.
 *
 * @param maxWork the most work for all the bursts that one thread explores
 */
record BurstLimit(double maxWork, Monitor monitor) {
  static final BurstLimit NONE = new BurstLimit(Double.POSITIVE_INFINITY, Monitor.SILENT);

  void check(long work, int statesInBurst) {
    monitor.progress("instantaneous states", statesInBurst);
    if (work > maxWork) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "the Markov chain is too large to build quickly: its instantaneous steps can happen in"
              + " too many orders. Name the method exact to go on");
    }
  }
}
