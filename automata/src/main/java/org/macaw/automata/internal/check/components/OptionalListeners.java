package org.macaw.automata.internal.check.components;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.macaw.automata.internal.check.components.TransitionExpander.Written;
import org.macaw.automata.internal.check.expansion.EventReference;
import org.macaw.automata.internal.check.expansion.EventReference.Named;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.syntax.Use;

/**
 * Finds the optional listeners whose event nobody sends, and the transitions that only they lead
 * to. Those may be the senders of further optional events, so the search follows the whole model.
 */
final class OptionalListeners {
  private final Set<String> sent = new HashSet<>();
  private final Set<Written> kept = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, List<Runnable>> waiting = new HashMap<>();
  private final Deque<Runnable> steps = new ArrayDeque<>();

  /** Takes in an automaton, and leaves in its outline the states that no sender so far opens. */
  void add(AutomatonOutline automaton, List<Written> transitions) {
    Search search = new Search(automaton, transitions);
    // A state that nothing leads to is a mistake, and keeps its transitions and its warning.
    for (int state = 0; state < automaton.states().size(); state++) {
      if (!automaton.leftOut().get(state)) {
        search.leave(state);
      }
    }
    while (!steps.isEmpty()) {
      steps.remove().run();
    }
  }

  /** Tells whether a transition stays, once all automata have been added. */
  boolean keeps(Written transition) {
    return kept.contains(transition);
  }

  /** Tells whether a port is optional and, of the automata added so far, none sends its event. */
  boolean isSilent(EventOutline.Port port) {
    return port.use().optional()
        && port.index() == null
        && names(port.event()).stream().noneMatch(sent::contains);
  }

  /** Returns the names of events and of their families, since an index may pick any member. */
  private static List<String> names(EventReference event) {
    if (event instanceof Named named && named.family() != null) {
      return List.of(named.name(), named.family().name());
    }
    return ownNames(event);
  }

  private static List<String> ownNames(EventReference event) {
    return event instanceof EventReference.Listed list
        ? list.elements().stream().flatMap(element -> ownNames(element).stream()).toList()
        : List.of(((Named) event).name());
  }

  private void send(String event) {
    if (sent.add(event)) {
      steps.addAll(waiting.getOrDefault(event, List.of()));
    }
  }

  /** The search through one automaton. */
  private final class Search {
    private final AutomatonOutline automaton;
    private final Map<Integer, List<Written>> leaving;

    /** Begins by leaving out every state that some path reaches, but for the initial ones. */
    Search(AutomatonOutline automaton, List<Written> transitions) {
      this.automaton = automaton;
      this.leaving =
          transitions.stream()
              .collect(Collectors.groupingBy(each -> state(each.syntax().source())));
      BitSet initial = automaton.initialStates();
      Deque<Integer> open = new ArrayDeque<>(initial.stream().boxed().toList());
      while (!open.isEmpty()) {
        for (Written transition : leaving.getOrDefault(open.remove(), List.of())) {
          int target = state(transition.syntax().target());
          if (!initial.get(target) && !automaton.leftOut().get(target)) {
            automaton.leftOut().set(target);
            open.add(target);
          }
        }
      }
    }

    private int state(Use use) {
      return Objects.requireNonNull(automaton.states().find(use.name().text()));
    }

    void leave(int state) {
      for (Written transition : leaving.getOrDefault(state, List.of())) {
        Runnable step = () -> keep(transition);
        EventOutline.Port port = transition.port();
        if (port != null && isSilent(port)) {
          names(port.event())
              .forEach(name -> waiting.computeIfAbsent(name, none -> new ArrayList<>()).add(step));
        } else {
          steps.add(step);
        }
      }
    }

    private void keep(Written transition) {
      kept.add(transition);
      if (transition.port() != null && !transition.syntax().listens()) {
        ownNames(transition.port().event()).forEach(OptionalListeners.this::send);
      }
      int target = state(transition.syntax().target());
      if (automaton.leftOut().get(target)) {
        automaton.leftOut().clear(target);
        leave(target);
      }
    }
  }
}
