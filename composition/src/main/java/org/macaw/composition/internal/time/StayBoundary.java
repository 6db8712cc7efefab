package org.macaw.composition.internal.time;

import java.util.Set;
import org.macaw.automata.internal.model.Time;
import org.macaw.composition.internal.rules.Layout;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Values;

/** Tells which local states a stay is spent in, and so which firings begin and end one. */
public final class StayBoundary {
  private final Layout layout;
  private final Set<Time.Place> places;

  public StayBoundary(Time.Stay stay, Layout layout) {
    this.layout = layout;
    places = Set.copyOf(stay.places());
  }

  /**
   * Tells whether a member or an entry is in the middle of a stay. An alias counts as its class.
   */
  public boolean holds(LocalState local) {
    if (!local.isEntry()) {
      int number = layout.numberOf(local.memberClass());
      return places.contains(new Time.InState(local.automaton(), local.state(), Time.ANY))
          || places.contains(new Time.InState(local.automaton(), local.state(), number));
    } else if (places.contains(new Time.InQueue(local.queue(), Time.ANY, Time.ANY))) {
      return true;
    } else if (local.arity() == 0 || Values.isInteger(local.argument(0))) {
      return false;
    }
    int memberClass = Values.payload(local.argument(0));
    int automaton = layout.automatonOf(memberClass);
    return places.contains(new Time.InQueue(local.queue(), automaton, Time.ANY))
        || places.contains(
            new Time.InQueue(local.queue(), automaton, layout.numberOf(memberClass)));
  }

  /** Tells whether one of an outcome's arrivals begins a stay. */
  public boolean begins(Outcome outcome, int arrival) {
    return holds(outcome.arrivals[arrival].local())
        && (arrival >= outcome.members || !holds(outcome.participants[arrival]));
  }

  /** Tells whether one of an outcome's participants ends a stay. */
  public boolean ends(Outcome outcome, int participant) {
    return holds(outcome.participants[participant])
        && (participant >= outcome.members || !holds(outcome.arrivals[participant].local()));
  }
}
