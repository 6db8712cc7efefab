package org.macaw.aggregation.internal.pairs;

import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.SolveException;

/** The errors for a model that this method does not fit. */
final class Refusal {
  static final String REMEDY = "use the method mac, simulate or exact";

  private Refusal() {}

  static SolveException because(String reason) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        "mac-pairs needs clients that share one server behind one FIFO queue, but "
            + reason
            + "; "
            + REMEDY);
  }

  static SolveException because(String reason, Location location) {
    return because(reason + " (" + location + ")");
  }
}
