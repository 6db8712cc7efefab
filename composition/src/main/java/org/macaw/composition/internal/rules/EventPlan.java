package org.macaw.composition.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;

/** Who takes part in an event besides its sender. */
public final class EventPlan {
  /** A queue's part in the event. */
  public static final class Port {
    public final int queue;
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
  public static final class Party {
    private int[] automata = {};
    private final BitSet selfPositions = new BitSet();
    private final List<CompiledTransition> listeners = new ArrayList<>();

    /** Where every listener has {@code self}, so that a value there names the member; or -1. */
    int address = -1;

    /** Returns its automata in order, in an array that must not be changed. */
    public int[] automata() {
      return automata;
    }

    boolean includes(int automaton) {
      return Arrays.binarySearch(automata, automaton) >= 0;
    }

    private void absorb(Party other) {
      selfPositions.or(other.selfPositions);
      listeners.addAll(other.listeners);
    }
  }

  final int event;
  final int arity;
  final Port[] puts;
  public final Port[] takes;
  public final Port[] leaves;
  public final Party[] parties;
  public final boolean multiplies;
  final boolean[] compared;
  final List<CompiledTransition> users;
  final List<Port> ports;
  private final int participants;

  /** Plans an event from the transitions that send it or listen for it. */
  EventPlan(int event, int arity, List<Port> ports, List<CompiledTransition> users) {
    this.event = event;
    this.arity = arity;
    this.ports = ports;
    this.users = users;
    puts = only(Set.of(Queue.Operation.PUT, Queue.Operation.PUT_FIRST));
    takes = only(Set.of(Queue.Operation.TAKE));
    leaves = only(Set.of(Queue.Operation.LEAVE));
    parties = parties(users);
    multiplies =
        users.stream()
            .anyMatch(
                user ->
                    user.definition().timing() instanceof Timing.Passive passive
                        && passive.multiplies());
    compared = comparedPositions();
    participants = members() + takes.length + leaves.length;
  }

  /** Returns how many members take part, with the sender. */
  public int members() {
    return 1 + parties.length;
  }

  /** Returns how many members and entries take part. */
  public int participants() {
    return participants;
  }

  /** Returns the condition that the queues have entries and room, and then that a guard holds. */
  Expression withQueuesReady(Expression guard) {
    Expression ready = guard;
    for (Port port : ports) {
      boolean takes = port.operation == Queue.Operation.TAKE;
      if (takes || (port.operation != Queue.Operation.LEAVE && port.capacity != Queue.UNLIMITED)) {
        Expression test =
            new Expression.Binary(
                takes ? BinaryOperation.GREATER : BinaryOperation.LESS,
                new Expression.QueueCount(port.queue, ClassSelector.ALL),
                new Expression.Constant(takes ? 0 : port.capacity));
        ready =
            ready instanceof Expression.Constant known && known.value() == 1
                ? test
                : new Expression.Binary(BinaryOperation.AND, test, ready);
      }
    }
    return ready;
  }

  public boolean leavesQueue(int queue) {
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

  private Port[] only(Set<Queue.Operation> operations) {
    return ports.stream().filter(port -> operations.contains(port.operation)).toArray(Port[]::new);
  }

  private static Party[] parties(List<CompiledTransition> users) {
    // An automaton's transitions follow each other, so only the last party can have it already.
    List<Party> parties = new ArrayList<>();
    Party last = null;
    int lastAutomaton = -1;
    for (CompiledTransition listener : users) {
      if (!listener.definition().passive()) {
        continue;
      }
      if (last == null || listener.automaton() != lastAutomaton) {
        last = new Party();
        parties.add(last);
        lastAutomaton = listener.automaton();
      }
      last.listeners.add(listener);
      int position = listener.selfPosition;
      if (position >= 0 && !last.selfPositions.get(position)) {
        Party same =
            parties.stream()
                .filter(party -> party.selfPositions.get(position))
                .findAny()
                .orElse(last);
        if (same != last) {
          same.absorb(last);
          parties.remove(last);
          last = same;
        }
        last.selfPositions.set(position);
      }
    }
    for (Party party : parties) {
      party.automata =
          party.listeners.stream()
              .mapToInt(CompiledTransition::automaton)
              .distinct()
              .sorted()
              .toArray();
      int position = party.listeners.get(0).selfPosition;
      if (party.listeners.stream().allMatch(listener -> listener.selfPosition == position)) {
        party.address = position;
      }
    }
    return parties.toArray(Party[]::new);
  }
}
