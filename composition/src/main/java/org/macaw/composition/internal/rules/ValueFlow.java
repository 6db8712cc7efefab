package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;

/**
 * The ways by which a member can get from {@code self} into the arguments of states and events and
 * the fields of queues.
 *
 * <p>An argument must remember which member it is only if it can reach a place where two suppliers
 * have to agree. All others keep only a class, which merges states: a server that has replied no
 * longer knows whom it served.
 */
final class ValueFlow {
  /** For each place, the places whose values it can be given. The automata's selves come first. */
  private final List<IntArrayList> suppliers = new ArrayList<>();

  private final int[][] firstOfState;
  private final int[] firstOfEvent;
  private final int[] firstOfQueue;
  private final BitSet identified = new BitSet();

  ValueFlow(Components components) {
    List<Automaton> automata = components.automata();
    addPlaces(automata.size());
    firstOfState = new int[automata.size()][];
    Arrays.setAll(
        firstOfState,
        a ->
            automata.get(a).states().stream()
                .mapToInt(state -> addPlaces(state.arity()))
                .toArray());
    firstOfEvent =
        components.events().stream().mapToInt(event -> addPlaces(event.arity())).toArray();
    firstOfQueue =
        components.queues().stream()
            .mapToInt(queue -> addPlaces(Math.max(1, queue.arity())))
            .toArray();
    for (int a = 0; a < automata.size(); a++) {
      for (Transition transition : automata.get(a).transitions()) {
        connect(a, transition, automata.get(a).states().get(transition.source()).arity());
      }
    }
    for (int q = 0; q < firstOfQueue.length; q++) {
      for (Queue.Port port : components.queues().get(q).ports()) {
        boolean stores =
            port.operation() == Queue.Operation.PUT
                || port.operation() == Queue.Operation.PUT_FIRST;
        for (int p = 0; p < components.events().get(port.event()).arity(); p++) {
          int position = firstOfEvent[port.event()] + p;
          int field = firstOfQueue[q] + port.fields().get(p);
          suppliers.get(stores ? field : position).add(stores ? position : field);
        }
      }
    }
  }

  /** Notes that the values at a position of an event are compared. */
  void compare(int event, int position) {
    trace(firstOfEvent[event] + position, identified::get, identified::set);
  }

  boolean keepsArgument(int automaton, int state, int position) {
    return identified.get(firstOfState[automaton][state] + position);
  }

  boolean keepsField(int queue, int field) {
    return identified.get(firstOfQueue[queue] + field);
  }

  /** Returns, in order, the automata whose members can be the first field of a queue's entries. */
  int[] automataIn(int queue) {
    IntOpenHashSet reached = new IntOpenHashSet();
    trace(firstOfQueue[queue], reached::contains, reached::add);
    return reached.intStream().filter(place -> place < firstOfState.length).sorted().toArray();
  }

  private void trace(int start, IntPredicate seen, IntConsumer mark) {
    for (IntArrayList pending = IntArrayList.of(start); !pending.isEmpty(); ) {
      int place = pending.popInt();
      if (!seen.test(place)) {
        mark.accept(place);
        pending.addAll(suppliers.get(place));
      }
    }
  }

  private int addPlaces(int count) {
    for (int i = 0; i < count; i++) {
      suppliers.add(new IntArrayList());
    }
    return suppliers.size() - count;
  }

  private void connect(int automaton, Transition transition, int arity) {
    IntArrayList[] origins = new IntArrayList[transition.slots()];
    Arrays.setAll(origins, slot -> new IntArrayList());
    origins[Transition.SELF].add(automaton);
    for (int i = 0; i < arity; i++) {
      origins[i + 1].add(firstOfState[automaton][transition.source()] + i);
    }
    Transition.EventUse use = transition.event();
    if (use != null) {
      for (int p = 0; p < use.arguments().size(); p++) {
        if (use.arguments().get(p) instanceof Argument.Name name && name.slot() > arity) {
          origins[name.slot()].add(firstOfEvent[use.event()] + p);
        }
      }
      pass(origins, use.arguments(), firstOfEvent[use.event()]);
    }
    pass(origins, transition.targetArguments(), firstOfState[automaton][transition.target()]);
  }

  private void pass(IntArrayList[] origins, List<Argument> arguments, int firstPlace) {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Argument.Name name) {
        suppliers.get(firstPlace + i).addAll(origins[name.slot()]);
      }
    }
  }
}
