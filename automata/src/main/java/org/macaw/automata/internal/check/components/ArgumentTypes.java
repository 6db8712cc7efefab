package org.macaw.automata.internal.check.components;

import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.QueueOutline;
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;

/**
 * Finds, for every argument of a state or an event, the automata whose members can stand there and
 * whether an integer can. Values flow along names and through queues; guards are ignored.
 */
public final class ArgumentTypes {
  /** Stands among the automata's numbers for an integer. */
  private static final int INTEGER = -1;

  /** One argument of one state or event. */
  static final class Position {
    /** The set is shared with a source where possible, since many states hold the same callers. */
    private ImmutableSortedSet<Integer> kinds = ImmutableSortedSet.of();

    private final Set<Integer> given = new HashSet<>();
    private final List<Position> sources = new ArrayList<>();
    private final List<Position> feeds = new ArrayList<>();

    private void feed(Position next) {
      feeds.add(next);
      next.sources.add(this);
    }

    /**
     * Adds the types of the sources to this position's own, and returns the work that this took.
     */
    private int gather() {
      Set<ImmutableSortedSet<Integer>> parts = Sets.newIdentityHashSet();
      parts.add(kinds);
      sources.forEach(source -> parts.add(source.kinds));
      ImmutableSortedSet<Integer> largest =
          Collections.max(parts, Comparator.comparingInt(Set::size));
      parts.remove(largest);
      List<Integer> others = new ArrayList<>(given);
      parts.forEach(others::addAll);
      if (largest.containsAll(others)) {
        kinds = largest;
        return sources.size() + others.size();
      }
      kinds = ImmutableSortedSet.copyOf(Iterables.concat(largest, others));
      return sources.size() + others.size() + largest.size();
    }

    /** Returns the automata whose members can stand here, in order. */
    public List<Integer> automata() {
      return kinds.tailSet(0).asList();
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

  private final Map<List<Integer>, Position> positions = new LinkedHashMap<>();

  public ArgumentTypes(ModelOutline outline, Problems problems) {
    for (AutomatonOutline automaton : outline.automata()) {
      for (TransitionOutline transition : automaton.transitions()) {
        transition.alternatives().forEach(each -> connect(automaton.index(), each));
      }
      for (Declaration.Share share : automaton.syntax().initial()) {
        Integer state = automaton.states().find(share.state().text());
        for (int i = 0; state != null && i < share.arguments().size(); i++) {
          position(List.of(automaton.index(), state, i)).given.add(INTEGER);
        }
      }
    }
    for (QueueOutline queue : outline.queues().values()) {
      connect(queue);
    }
    Deque<Position> open = new ArrayDeque<>(positions.values());
    Set<Position> waiting = new HashSet<>(open);
    while (!open.isEmpty()) {
      Position position = open.remove();
      waiting.remove(position);
      int known = position.kinds.size();
      int work = position.gather();
      if (position.kinds.size() > known) {
        problems.spend(
            work, outline.automata().get(Math.max(0, position.kinds.last())).name().location());
        position.feeds.stream().filter(waiting::add).forEach(open::add);
      }
    }
  }

  Position ofEvent(int event, int argument) {
    return position(List.of(event, argument));
  }

  /** Returns the automaton to note on the value of a slot, whichever event the transition has. */
  int ownerOfSlot(int automaton, TransitionOutline transition, int slot) {
    List<TransitionOutline> all =
        transition.isBoundByEvent(slot) ? transition.alternatives() : List.of(transition);
    Set<Integer> owners = new HashSet<>();
    all.forEach(each -> owners.add(ofSlot(automaton, each, slot).owner()));
    return owners.size() == 1 ? owners.iterator().next() : Value.Scalar.SEVERAL;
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
        // A new name that occurs twice passes a value in both directions.
        position.feed(ofSlot(automaton, transition, slot));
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
      position.given.add(INTEGER);
    } else if (slot == Transition.SELF) {
      position.given.add(automaton);
    } else {
      ofSlot(automaton, transition, slot).feed(position);
    }
  }

  private void connect(QueueOutline queue) {
    for (Queue.Port port : queue.ports()) {
      if (port.operation() == Queue.Operation.TAKE) {
        for (int i = 0; i < port.fields().size(); i++) {
          ofEvent(queue.putEvent(), port.fields().get(i)).feed(ofEvent(port.event(), i));
        }
      }
    }
  }
}
