package org.macaw.aggregation.internal.layers;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;

/** The part that each event plays: it makes a request, takes one, or signals to one member. */
final class EventRoles {
  /** A pool of servers with its queue and the state in which its members wait for requests. */
  record Desk(MemberPool pool, int queue, int idle, Queue.Port put, Queue.Port take) {}

  private final Components components;
  private final Map<Integer, Desk> byPut = new HashMap<>();
  private final Map<Integer, Desk> byAutomaton = new TreeMap<>();
  private final Map<Integer, Integer> addressees = new HashMap<>();
  private final List<ListMultimap<Integer, Transition>> transitions = new ArrayList<>();

  EventRoles(Components components) {
    this.components = components;
    NotLayered.unless(components.variables().isEmpty(), "there are variables");
    ListMultimap<Integer, Map.Entry<Integer, Transition>> senders = ArrayListMultimap.create();
    for (Automaton automaton : components.automata()) {
      NotLayered.unless(automaton.variables().isEmpty(), "there are variables");
      for (Transition transition : automaton.transitions()) {
        Transition.EventUse use = transition.event();
        if (use != null && transition.passive()) {
          addListener(use, transition);
        } else if (use != null) {
          senders.put(use.event(), Map.entry(transitions.size(), transition));
        }
      }
      transitions.add(Multimaps.index(automaton.transitions(), Transition::source));
    }
    for (int queue = 0; queue < components.queues().size(); queue++) {
      addDesk(queue, senders);
    }
  }

  List<Transition> from(MemberPool pool, int state) {
    return transitions.get(pool.automaton()).get(state);
  }

  /** Tells whether a member in a state can only wait for a signal. */
  boolean waits(MemberPool pool, int state) {
    return from(pool, state).stream().allMatch(Transition::passive);
  }

  Collection<Desk> desks() {
    return byAutomaton.values();
  }

  @Nullable Desk deskOf(int automaton) {
    return byAutomaton.get(automaton);
  }

  @Nullable Desk requestedBy(int event) {
    return byPut.get(event);
  }

  /** Returns which argument names the member that hears an event, or -1 if none hears it. */
  int addressee(int event) {
    return addressees.getOrDefault(event, -1);
  }

  private void addListener(Transition.EventUse use, Transition transition) {
    int position = use.arguments().indexOf(new Argument.Name(Transition.SELF));
    NotLayered.unless(
        position >= 0
            && addressees.computeIfAbsent(use.event(), event -> position) == position
            && transition.guard().equals(Expression.ONE)
            && transition.timing().amount().equals(Expression.ONE),
        "a listener has a guard or a weight, or hears what is not addressed to it");
  }

  private void addDesk(int index, ListMultimap<Integer, Map.Entry<Integer, Transition>> senders) {
    Queue queue = components.queues().get(index);
    NotLayered.unless(
        queue.ports().size() == 2
            && queue.ports().get(0).operation() == Queue.Operation.PUT
            && queue.ports().get(1).operation() == Queue.Operation.TAKE
            && queue.capacity() == Queue.UNLIMITED
            && queue.priority() instanceof Expression.Constant,
        "a queue has a capacity or a priority, or its entries can leave");
    Queue.Port put = queue.ports().get(0);
    Queue.Port take = queue.ports().get(1);
    List<Map.Entry<Integer, Transition>> takers = senders.get(take.event());
    NotLayered.unless(!takers.isEmpty() && addressee(put.event()) < 0, "a queue has no server");
    int automaton = takers.get(0).getKey();
    int idle = takers.get(0).getValue().source();
    Automaton owner = components.automata().get(automaton);
    MemberPool pool = MemberPool.of(components, automaton, 0, MemberPool.Kind.SERVERS);
    NotLayered.unless(
        owner.classes().size() == 1
            && pool.size() > 0
            && owner.classes().get(0).initial().get(idle) == owner.size()
            && (owner.reservoir() == Automaton.BOUNDED || owner.reservoir() == idle)
            && takers.stream().map(Map.Entry::getValue).toList().equals(from(pool, idle))
            && takers.stream().allMatch(taker -> taker.getKey() == automaton),
        "the servers of a queue differ, or do more than wait for it when idle");
    Desk desk = new Desk(pool, index, idle, put, take);
    NotLayered.unless(
        byAutomaton.put(automaton, desk) == null && byPut.put(put.event(), desk) == null,
        "a server has two queues, or a request goes to two");
  }
}
