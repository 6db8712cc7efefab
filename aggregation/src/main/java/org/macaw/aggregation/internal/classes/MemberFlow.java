package org.macaw.aggregation.internal.classes;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;

/** Finds the automata whose members can stand in each slot of each transition and queue field. */
final class MemberFlow {
  private final BitSet[][][] arguments;
  private final BitSet[][] positions;
  private final BitSet[][] fields;
  private boolean changed;

  MemberFlow(Components components) {
    arguments =
        components.automata().stream()
            .map(
                automaton ->
                    automaton.states().stream()
                        .map(state -> sets(state.arity()))
                        .toArray(BitSet[][]::new))
            .toArray(BitSet[][][]::new);
    positions =
        components.events().stream().map(event -> sets(event.arity())).toArray(BitSet[][]::new);
    fields =
        components.queues().stream().map(queue -> sets(queue.arity())).toArray(BitSet[][]::new);
    do {
      changed = false;
      for (int a = 0; a < arguments.length; a++) {
        for (Transition transition : components.automata().get(a).transitions()) {
          flow(a, transition);
        }
      }
      for (int q = 0; q < fields.length; q++) {
        flow(components.queues().get(q), fields[q]);
      }
    } while (changed);
  }

  BitSet inField(int queue, int field) {
    return fields[queue][field];
  }

  BitSet inSlot(int automaton, Transition transition, int slot) {
    BitSet[] own = arguments[automaton][transition.source()];
    if (slot == Transition.SELF) {
      BitSet self = new BitSet();
      self.set(automaton);
      return self;
    } else if (slot <= own.length) {
      return own[slot - 1];
    }
    Transition.EventUse use = Objects.requireNonNull(transition.event());
    return positions[use.event()][use.arguments().indexOf(new Argument.Name(slot))];
  }

  private void flow(int automaton, Transition transition) {
    Transition.EventUse use = transition.event();
    if (use != null) {
      flow(automaton, transition, use.arguments(), positions[use.event()]);
    }
    flow(
        automaton,
        transition,
        transition.targetArguments(),
        arguments[automaton][transition.target()]);
  }

  private void flow(int automaton, Transition transition, List<Argument> uses, BitSet[] into) {
    for (int i = 0; i < uses.size(); i++) {
      if (uses.get(i) instanceof Argument.Name name) {
        add(inSlot(automaton, transition, name.slot()), into[i]);
      }
    }
  }

  private void flow(Queue queue, BitSet[] stored) {
    for (Queue.Port port : queue.ports()) {
      boolean stores =
          port.operation() == Queue.Operation.PUT || port.operation() == Queue.Operation.PUT_FIRST;
      for (int p = 0; p < port.fields().size(); p++) {
        BitSet position = positions[port.event()][p];
        BitSet field = stored[port.fields().get(p)];
        add(stores ? position : field, stores ? field : position);
      }
    }
  }

  private void add(BitSet from, BitSet into) {
    int before = into.cardinality();
    into.or(from);
    changed |= into.cardinality() > before;
  }

  private static BitSet[] sets(int count) {
    return Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
  }
}
