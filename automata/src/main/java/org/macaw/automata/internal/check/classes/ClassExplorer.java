package org.macaw.automata.internal.check.classes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.macaw.automata.internal.check.classes.Rendezvous.Offer;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.ModelException;

/**
 * Finds values that are bad for some class, such as an array that is too short for it.
 *
 * <p>It follows each class that has members through the states, events and queues that it can
 * reach, with counts and variables unknown. It stops at whatever may hold one class back and not
 * another, and after a fixed amount of work. What it misses is found when the model is solved.
 */
public final class ClassExplorer {
  private static final long MOST_STEPS = 200_000;

  /** A member in a state, as {@code self} and the state's arguments. */
  private record Visit(int state, List<KnownArgument> names) {}

  /** An entry that a queue can hold. */
  private record Entry(int queue, List<KnownArgument> fields) {}

  private final Components components;
  private final Problems problems;
  private final List<Rendezvous> events = new ArrayList<>();
  private final List<List<Integer>> filledQueues = new ArrayList<>();
  private final Map<List<Integer>, List<Transition>> leaving = new HashMap<>();
  private final Map<List<Integer>, String> listenerParties = new HashMap<>();
  private final Set<List<Object>> seen = new HashSet<>();
  private final Deque<Visit> visits = new ArrayDeque<>();
  private final Deque<Entry> entries = new ArrayDeque<>();
  private long stepsLeft = MOST_STEPS;

  private ClassExplorer(Components components, Problems problems) {
    this.components = components;
    this.problems = problems;
    for (int i = 0; i < components.events().size(); i++) {
      events.add(new Rendezvous());
      filledQueues.add(new ArrayList<>());
    }
  }

  public static void explore(Components components, Problems problems) {
    ClassExplorer explorer = new ClassExplorer(components, problems);
    for (int i = 0; i < components.automata().size(); i++) {
      explorer.addTransitions(i);
      explorer.addMembers(i);
    }
    for (int i = 0; i < components.queues().size(); i++) {
      explorer.addQueue(i);
    }
    while (explorer.stepsLeft > 0 && !(explorer.visits.isEmpty() && explorer.entries.isEmpty())) {
      if (explorer.visits.isEmpty()) {
        explorer.offerEntry(explorer.entries.remove());
      } else {
        explorer.tryTransitions(explorer.visits.remove());
      }
    }
  }

  private void addTransitions(int automaton) {
    for (Transition transition : components.automata().get(automaton).transitions()) {
      leaving
          .computeIfAbsent(List.of(automaton, transition.source()), state -> new ArrayList<>())
          .add(transition);
      Transition.EventUse use = transition.event();
      if (use != null
          && transition.passive()
          && !listenerParties.containsKey(List.of(automaton, use.event()))) {
        String party = listenerParty(automaton, use);
        listenerParties.put(List.of(automaton, use.event()), party);
        events.get(use.event()).expect(party);
      }
    }
  }

  /** Automata that listen with {@code self} at the same position are one party. */
  private static String listenerParty(int automaton, Transition.EventUse use) {
    for (int i = 0; i < use.arguments().size(); i++) {
      if (use.arguments().get(i) instanceof Argument.Name name && name.slot() == Transition.SELF) {
        return "position " + i;
      }
    }
    return "automaton " + automaton;
  }

  private static String queueParty(int queue) {
    return "queue " + queue;
  }

  private void addMembers(int automaton) {
    List<Automaton.MemberClass> classes = components.automata().get(automaton).classes();
    for (int c = 0; c < classes.size(); c++) {
      List<Integer> initial = classes.get(c).initial();
      for (int state = 0; state < initial.size(); state++) {
        if (initial.get(state) > 0 || state == components.automata().get(automaton).reservoir()) {
          List<KnownArgument> names = new ArrayList<>(List.of(new KnownArgument(automaton, c + 1)));
          for (int argument :
              components.automata().get(automaton).states().get(state).initialArguments()) {
            names.add(new KnownArgument(KnownArgument.INTEGER, argument));
          }
          reach(state, names);
        }
      }
    }
  }

  private void addQueue(int index) {
    Queue queue = components.queues().get(index);
    for (Queue.Port port : queue.ports()) {
      if (port.operation() == Queue.Operation.PUT && queue.capacity() > 0) {
        filledQueues.get(port.event()).add(index);
      } else {
        events.get(port.event()).expect(queueParty(index));
      }
    }
  }

  private void reach(int state, List<KnownArgument> names) {
    if (seen.add(List.of("state", state, names))) {
      visits.add(new Visit(state, names));
    }
  }

  private void tryTransitions(Visit visit) {
    int automaton = visit.names().get(Transition.SELF).automaton();
    List<TransitionTrial> attempts = new ArrayList<>();
    for (Transition transition :
        leaving.getOrDefault(List.of(automaton, visit.state()), List.of())) {
      attempts.add(new TransitionTrial(components, transition, visit.names()));
    }
    for (TransitionTrial attempt : TransitionTrial.notShutOut(attempts)) {
      Transition.EventUse use = attempt.transition().event();
      Offer offer = new Offer(attempt.offer(), List.of(attempt));
      if (use == null) {
        fire(offer);
      } else {
        String party =
            attempt.transition().passive()
                ? listenerParties.get(List.of(automaton, use.event()))
                : Rendezvous.SENDERS;
        offer(use.event(), Objects.requireNonNull(party), offer);
      }
    }
    for (TransitionTrial attempt : attempts) {
      stepsLeft -= 1 + attempt.steps();
    }
  }

  private void offerEntry(Entry entry) {
    for (Queue.Port port : components.queues().get(entry.queue()).ports()) {
      if (port.operation() != Queue.Operation.PUT) {
        List<KnownArgument> values = new ArrayList<>();
        for (int field : port.fields()) {
          values.add(entry.fields().get(field));
        }
        offer(port.event(), queueParty(entry.queue()), new Offer(values, List.of()));
      }
    }
  }

  private void offer(int event, String party, Offer offer) {
    List<Offer> firings = events.get(event).add(party, offer, stepsLeft);
    stepsLeft -= events.get(event).steps();
    for (Offer firing : firings) {
      if (stepsLeft > 0 && !firing.values().contains(KnownArgument.FREE) && fire(firing)) {
        for (int queue : filledQueues.get(event)) {
          store(queue, firing.values());
        }
      }
    }
  }

  /** Checks a firing and moves its members on. Tells whether it can happen. */
  private boolean fire(Offer firing) {
    List<TransitionTrial> attempts = new ArrayList<>();
    try {
      for (TransitionTrial open : firing.attempts()) {
        TransitionTrial attempt = open.bind(firing.values());
        if (attempt == null) {
          return false;
        }
        attempts.add(attempt);
        if (!attempt.passesGuard()) {
          return false;
        }
      }
      for (TransitionTrial attempt : attempts) {
        if (!attempt.hasChance()) {
          return false;
        }
      }
      for (TransitionTrial attempt : attempts) {
        reach(attempt.transition().target(), attempt.fire());
      }
      return true;
    } catch (ModelException e) {
      e.errors().forEach(problems::error);
      return false;
    } finally {
      for (TransitionTrial attempt : attempts) {
        stepsLeft -= 1 + attempt.steps();
      }
    }
  }

  private void store(int index, List<KnownArgument> fields) {
    stepsLeft--;
    if (seen.add(List.of("queue", index, fields))) {
      Queue queue = components.queues().get(index);
      PartialEvaluator evaluator = new PartialEvaluator(components, fields);
      try {
        evaluator.checked(queue.priority(), Requirement.FINITE, "the priority", queue.location());
      } catch (ModelException e) {
        e.errors().forEach(problems::error);
      }
      stepsLeft -= evaluator.steps();
      entries.add(new Entry(index, fields));
    }
  }
}
