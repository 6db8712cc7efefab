package org.macaw.aggregation.internal.pairs;

import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * A state of a submodel in which the server is busy.
 *
 * @param holder the client whose request the server works on
 * @param stage how far that work has come
 * @param thinking the tagged clients that are working on their own
 * @param queue the tagged clients that wait for the server, oldest first
 */
record Macrostate(ClientRole holder, int stage, Set<ClientRole> thinking, List<ClientRole> queue) {
  /** Orders the states as a reader would follow them. */
  static final Comparator<Macrostate> READING_ORDER =
      Comparator.comparingInt(Macrostate::stage)
          .thenComparingInt(state -> state.queue().size())
          .thenComparing(state -> state.queue().toString());

  boolean thinks(ClientRole role) {
    return thinking.contains(role);
  }

  boolean waits(ClientRole role) {
    return queue.contains(role);
  }
}
