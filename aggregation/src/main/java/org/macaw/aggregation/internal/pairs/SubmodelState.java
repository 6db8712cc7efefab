package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.List;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;

/**
 * A state of a small composition in the method's terms.
 *
 * @param idle whether the server has nothing to do
 * @param waiting the automata of the clients whose service has not begun, oldest request first
 */
record SubmodelState(
    Configuration configuration, AnonymousState server, boolean idle, List<Integer> waiting) {
  static SubmodelState of(Configuration configuration, ClientServerSystem station) {
    AnonymousState server = AnonymousState.of(configuration, station.server());
    List<Integer> waiting = new ArrayList<>();
    for (Cohort entry = configuration.head(0); entry != null; entry = entry.next()) {
      waiting.add(sender(entry.local(), configuration, station));
    }
    boolean taking = server.state() == station.idle();
    // Where taking a request takes time, its service begins while it is still the queue's head.
    List<Integer> unbegun =
        taking && !waiting.isEmpty() ? waiting.subList(1, waiting.size()) : waiting;
    return new SubmodelState(configuration, server, taking && waiting.isEmpty(), unbegun);
  }

  private static int sender(
      LocalState entry, Configuration configuration, ClientServerSystem station) {
    for (int field = 0; field < entry.arity(); field++) {
      if (!Values.isInteger(entry.argument(field))) {
        return configuration.rules().layout().automatonOf(Values.payload(entry.argument(field)));
      }
    }
    throw Refusal.because(
        "a request in " + station.queue().name() + " does not name its client",
        station.queue().location());
  }

  /** Returns the stage, given the automaton of the client served and its state when it thinks. */
  StageKey stage(int holder, AnonymousState thinking) {
    AnonymousState client = AnonymousState.of(configuration, holder);
    return new StageKey(
        server, client.equals(thinking) || waiting.contains(holder) ? null : client);
  }

  /** Tells whether a move to the given state stays within one service. */
  boolean continuesIn(SubmodelState next) {
    return !next.idle
        && next.waiting.size() >= waiting.size()
        && next.waiting.subList(0, waiting.size()).equals(waiting);
  }
}
