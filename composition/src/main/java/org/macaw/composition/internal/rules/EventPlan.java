package org.macaw.composition.internal.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;

/** Who takes part in an event besides its sender. */
final class EventPlan {
  /** A queue's part in the event. */
  static final class Port {
    final int queue;
    final Queue.Operation operation;
    final int capacity;
    final int[] fields;

    Port(int queue, int capacity, Queue.Port port) {
      this.queue = queue;
      this.capacity = capacity;
      operation = port.operation();
      fields = port.fields().stream().mapToInt(Integer::intValue).toArray();
    }
  }

  /** Automata of which exactly one member listens: those that have {@code self} in one place. */
  static final class Party {
    final BitSet automata = new BitSet();
    private final BitSet selfPositions = new BitSet();
    private final List<CompiledTransition> listeners = new ArrayList<>();

    /** Where every listener has {@code self}, so that a value there names the member; or -1. */
    int address = -1;

    private void absorb(Party other) {
      automata.or(other.automata);
      selfPositions.or(other.selfPositions);
      listeners.addAll(other.listeners);
    }
  }

  final int event;
  final int arity;
  final Port[] puts;
  final Port[] takes;
  final Port[] leaves;
  final Party[] parties;
  final boolean multiplies;
  final boolean[] compared;
  final List<CompiledTransition> users;

  /** Plans an event from the transitions that send it or listen for it. */
  EventPlan(int event, Components components, List<CompiledTransition> users) {
    this.event = event;
    this.users = users;
    arity = event < 0 ? 0 : components.events().get(event).arity();
    puts = ports(components, event, Set.of(Queue.Operation.PUT, Queue.Operation.PUT_FIRST));
    takes = ports(components, event, Set.of(Queue.Operation.TAKE));
    leaves = ports(components, event, Set.of(Queue.Operation.LEAVE));
    parties = parties(users);
    multiplies =
        users.stream()
            .anyMatch(
                user ->
                    user.definition().timing() instanceof Timing.Passive passive
                        && passive.multiplies());
    compared = comparedPositions();
  }

  boolean leavesQueue(int queue) {
    for (Port port : leaves) {
      if (port.queue == queue) {
        return true;
      }
    }
    return false;
  }

  /** Marks the positions at which one firing can have two values that must be equal. */
  private boolean[] comparedPositions() {
    List<CompiledTransition> senders =
        users.stream().filter(user -> !user.definition().passive()).toList();
    boolean[] marks = new boolean[arity];
    for (int p = 0; p < arity; p++) {
      int suppliers = takes.length + leaves.length + supplies(senders, p);
      for (Party party : parties) {
        suppliers += supplies(party.listeners, p);
      }
      marks[p] = suppliers > 1;
    }
    return marks;
  }

  private static int supplies(List<CompiledTransition> transitions, int position) {
    return transitions.stream().anyMatch(transition -> transition.constrains(position)) ? 1 : 0;
  }

  private static Port[] ports(Components components, int event, Set<Queue.Operation> operations) {
    List<Port> found = new ArrayList<>();
    for (int q = 0; q < components.queues().size(); q++) {
      Queue queue = components.queues().get(q);
      for (Queue.Port port : queue.ports()) {
        if (port.event() == event && operations.contains(port.operation())) {
          found.add(new Port(q, queue.capacity(), port));
        }
      }
    }
    return found.toArray(Port[]::new);
  }

  private static Party[] parties(List<CompiledTransition> users) {
    List<Party> parties = new ArrayList<>();
    for (CompiledTransition listener : users) {
      if (!listener.definition().passive()) {
        continue;
      }
      Party party = new Party();
      party.automata.set(listener.automaton());
      party.listeners.add(listener);
      if (listener.selfPosition >= 0) {
        party.selfPositions.set(listener.selfPosition);
      }
      List<Party> joined =
          parties.stream()
              .filter(
                  other ->
                      other.automata.intersects(party.automata)
                          || other.selfPositions.intersects(party.selfPositions))
              .toList();
      joined.forEach(party::absorb);
      parties.removeAll(joined);
      parties.add(party);
    }
    for (Party party : parties) {
      int position = party.listeners.get(0).selfPosition;
      if (party.listeners.stream().allMatch(listener -> listener.selfPosition == position)) {
        party.address = position;
      }
    }
    return parties.toArray(Party[]::new);
  }
}
