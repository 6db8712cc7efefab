package org.macaw.composition.internal.time;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.LocalState;

/**
 * What the text of a model says about who can affect whom. Two members are <em>linked</em> in an
 * event if one names itself where the other names a member that it holds.
 */
final class Influence {
  /** A transition, with the number of slots that hold its member and its state's arguments. */
  private record Line(int automaton, Transition transition, int ownSlots) {
    List<Argument> arguments() {
      Transition.EventUse use = transition.event();
      return use == null ? List.of() : use.arguments();
    }

    int event() {
      Transition.EventUse use = transition.event();
      return use == null ? CompiledTransition.NO_EVENT : use.event();
    }

    boolean namesSelf() {
      return arguments().contains(new Argument.Name(Transition.SELF));
    }

    boolean isLinkedTo(Line other) {
      for (int p = 0; p < arguments().size(); p++) {
        if (arguments().get(p) instanceof Argument.Name own
            && other.arguments().get(p) instanceof Argument.Name theirs
            && own.slot() < ownSlots
            && theirs.slot() < other.ownSlots
            && (own.slot() == Transition.SELF || theirs.slot() == Transition.SELF)) {
          return true;
        }
      }
      return false;
    }
  }

  private record Port(int queue, Queue.Operation operation) {}

  private final Components components;
  private final ListMultimap<Integer, Line> byAutomaton = ArrayListMultimap.create();
  private final ListMultimap<Integer, Line> byEvent = ArrayListMultimap.create();
  private final ListMultimap<Integer, Port> ports = ArrayListMultimap.create();
  private final BitSet countedAutomata = new BitSet();
  private final BitSet countedQueues = new BitSet();
  private final Map<List<Integer>, Boolean> selfContained = new HashMap<>();
  private final Map<Integer, Optional<BitSet>> clients = new HashMap<>();

  Influence(Components components) {
    this.components = components;
    for (int a = 0; a < components.automata().size(); a++) {
      Automaton automaton = components.automata().get(a);
      for (Transition transition : automaton.transitions()) {
        Line line =
            new Line(a, transition, 1 + automaton.states().get(transition.source()).arity());
        byAutomaton.put(a, line);
        if (transition.event() != null) {
          byEvent.put(line.event(), line);
        }
        transition.expressions().forEach(each -> Expressions.walk(each, this::noteCount));
      }
    }
    for (int q = 0; q < components.queues().size(); q++) {
      for (Queue.Port port : components.queues().get(q).ports()) {
        ports.put(port.event(), new Port(q, port.operation()));
      }
    }
  }

  private void noteCount(Expression part) {
    if (part instanceof Expression.StateCount count) {
      countedAutomata.set(count.automaton());
    } else if (part instanceof Expression.QueueCount count) {
      countedQueues.set(count.queue());
    }
  }

  /** Tells whether a member that no entry holds can move only with those linked to it. */
  boolean isSelfContained(LocalState member) {
    return selfContained.computeIfAbsent(
        List.of(member.automaton(), member.state()),
        key ->
            byAutomaton.get(member.automaton()).stream()
                .filter(line -> line.transition.source() == member.state())
                .allMatch(
                    line ->
                        isPrivate(line)
                            && (line.transition.passive() || !ports.containsKey(line.event()))));
  }

  /**
   * Returns the automata whose members reach the rest of the model only through one queue, and
   * those that they are linked to. It returns nothing if a later entry can affect an earlier one.
   */
  Optional<BitSet> clientsOf(int queue) {
    return clients.computeIfAbsent(queue, this::findClients);
  }

  private Optional<BitSet> findClients(int queue) {
    BitSet found = new BitSet();
    for (int a = 0; a < components.automata().size(); a++) {
      found.set(
          a,
          !countedAutomata.get(a)
              && byAutomaton.get(a).stream().allMatch(line -> isOfClient(line, queue)));
    }
    Queue definition = components.queues().get(queue);
    boolean inOrder =
        definition.capacity() == Queue.UNLIMITED
            && definition.priority() instanceof Expression.Constant
            && !countedQueues.get(queue)
            && definition.ports().stream().allMatch(port -> keepsOrder(port, found));
    return inOrder ? Optional.of(found) : Optional.empty();
  }

  private boolean keepsOrder(Queue.Port port, BitSet clientAutomata) {
    return port.operation() != Queue.Operation.PUT_FIRST
        && (port.operation() != Queue.Operation.LEAVE
            || byEvent.get(port.event()).stream()
                .allMatch(line -> line.transition.passive() || clientAutomata.get(line.automaton)));
  }

  private boolean isOfClient(Line line, int queue) {
    return isPrivate(line)
        && ports.get(line.event()).stream()
            .allMatch(
                port ->
                    port.queue == queue
                        && (line.transition.passive()
                            || port.operation == Queue.Operation.PUT
                            || (port.operation == Queue.Operation.LEAVE && line.namesSelf())));
  }

  /** Tells whether a transition touches nothing shared, and meets only members linked to it. */
  private boolean isPrivate(Line line) {
    Transition transition = line.transition;
    boolean calledFromQueue =
        transition.passive()
            && line.namesSelf()
            && ports.get(line.event()).stream()
                .anyMatch(port -> port.operation == Queue.Operation.TAKE);
    return transition.expressions().noneMatch(Expressions::readsSharedState)
        && transition.updates().stream().noneMatch(Transition.Update::shared)
        && (calledFromQueue
            || byEvent.get(line.event()).stream()
                .filter(other -> other.transition.passive() != transition.passive())
                .allMatch(line::isLinkedTo));
  }
}
