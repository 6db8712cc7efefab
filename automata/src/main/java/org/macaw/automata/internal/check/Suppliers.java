package org.macaw.automata.internal.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.syntax.Term;

/**
 * Finds, for every argument of a state or an event, the automata whose members can stand there and
 * whether an integer can. Values flow along names and through queues; guards are ignored.
 */
final class Suppliers {
  /** Stands among the automata's numbers for an integer. */
  private static final int INTEGER = -1;

  /** One argument of one state or event. */
  static final class Position {
    private final Set<Integer> kinds = new TreeSet<>();
    private final List<Position> feeds = new ArrayList<>();

    /** Returns the automata whose members can stand here, in order. */
    List<Integer> automata() {
      List<Integer> automata = new ArrayList<>(kinds);
      return holdsIntegers() ? automata.subList(1, automata.size()) : automata;
    }

    boolean holds(int automaton) {
      return kinds.contains(automaton);
    }

    boolean holdsIntegers() {
      return holds(INTEGER);
    }

    /** Returns the automaton to note on a value from here; see {@link Value.Scalar}. */
    int owner() {
      if (kinds.size() != 1) {
        return Value.Scalar.SEVERAL;
      }
      return holdsIntegers() ? Value.Scalar.PLAIN : kinds.iterator().next();
    }
  }

  private record Arrival(Position position, int kind) {}

  private final Map<List<Integer>, Position> positions = new HashMap<>();
  private final Deque<Arrival> arrivals = new ArrayDeque<>();

  Suppliers(Outline outline, Problems problems) {
    for (AutomatonOutline automaton : outline.automata()) {
      for (TransitionOutline transition : automaton.transitions()) {
        connect(automaton.index(), transition);
      }
    }
    for (QueueOutline queue : outline.queues().values()) {
      connect(queue);
    }
    while (!arrivals.isEmpty()) {
      Arrival arrival = arrivals.remove();
      if (arrival.position().kinds.add(arrival.kind())) {
        problems.spend(
            arrival.position().feeds.size(),
            outline.automata().get(Math.max(0, arrival.kind())).name().location());
        for (Position next : arrival.position().feeds) {
          arrivals.add(new Arrival(next, arrival.kind()));
        }
      }
    }
  }

  Position ofEvent(int event, int argument) {
    return position(List.of(event, argument));
  }

  /** Returns where a slot other than {@code self} gets its value. */
  Position ofSlot(int automaton, TransitionOutline transition, int slot) {
    if (!transition.isBoundByEvent(slot)) {
      return position(List.of(automaton, transition.source(), slot - 1));
    }
    int argument = 0;
    while (transition.slotOf(transition.eventArguments().get(argument)) != slot) {
      argument++;
    }
    return ofEvent(transition.event(), argument);
  }

  private Position position(List<Integer> key) {
    return positions.computeIfAbsent(key, absent -> new Position());
  }

  private void connect(int automaton, TransitionOutline transition) {
    List<Term> arguments = transition.eventArguments();
    for (int i = 0; i < arguments.size(); i++) {
      Position position = ofEvent(transition.event(), i);
      int slot = transition.slotOf(arguments.get(i));
      feed(automaton, transition, slot, position);
      if (transition.isBoundByEvent(slot)) {
        // A new name that stands twice carries a value either way.
        position.feeds.add(ofSlot(automaton, transition, slot));
      }
    }
    List<Term> values = transition.syntax().target().arguments();
    for (int i = 0; i < values.size(); i++) {
      feed(
          automaton,
          transition,
          transition.slotOf(values.get(i)),
          position(List.of(automaton, transition.target(), i)));
    }
  }

  private void feed(int automaton, TransitionOutline transition, int slot, Position position) {
    if (slot == TransitionOutline.COMPUTED) {
      arrivals.add(new Arrival(position, INTEGER));
    } else if (slot == Transition.SELF) {
      arrivals.add(new Arrival(position, automaton));
    } else {
      ofSlot(automaton, transition, slot).feeds.add(position);
    }
  }

  private void connect(QueueOutline queue) {
    for (Queue.Port port : queue.ports()) {
      if (port.operation() == Queue.Operation.TAKE) {
        for (int i = 0; i < port.fields().size(); i++) {
          ofEvent(queue.putEvent(), port.fields().get(i)).feeds.add(ofEvent(port.event(), i));
        }
      }
    }
  }
}
