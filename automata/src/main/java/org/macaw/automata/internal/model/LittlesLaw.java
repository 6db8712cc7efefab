package org.macaw.automata.internal.model;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.macaw.automata.internal.expression.ClassSelector;

/**
 * Finds the rates that count the beginnings of a stay. Its mean length is then the mean count over
 * their sum, which every method can give.
 */
final class LittlesLaw {
  private LittlesLaw() {}

  /** Returns nothing if some beginning has no event, or shares one with other firings. */
  static Optional<List<Statistic.Rate>> beginnings(Time.Stay stay, Components components) {
    return stay.ofEntries() ? Optional.of(puts(stay, components)) : entrances(stay, components);
  }

  private static List<Statistic.Rate> puts(Time.Stay stay, Components components) {
    List<Statistic.Rate> rates = new ArrayList<>();
    for (Time.Place place : stay.places()) {
      for (Queue.Port port : components.queues().get(((Time.InQueue) place).queue()).ports()) {
        if (port.operation() == Queue.Operation.PUT
            || port.operation() == Queue.Operation.PUT_FIRST) {
          rates.add(new Statistic.Rate(port.event(), place.selector(components)));
        }
      }
    }
    return rates;
  }

  private static Optional<List<Statistic.Rate>> entrances(Time.Stay stay, Components components) {
    Time.Place first = stay.places().get(0);
    Set<Integer> states = new HashSet<>();
    for (Time.Place place : stay.places()) {
      if (place.automaton() != first.automaton() || place.classNumber() != first.classNumber()) {
        return Optional.empty();
      }
      states.add(((Time.InState) place).state());
    }
    Set<Transition> entering = Sets.newIdentityHashSet();
    Set<Integer> events = new TreeSet<>();
    for (Transition transition : components.automata().get(first.automaton()).transitions()) {
      if (states.contains(transition.target()) && !states.contains(transition.source())) {
        Transition.EventUse use = transition.event();
        if (use == null || transition.passive() || !picksClass(use, first.classNumber())) {
          return Optional.empty();
        }
        entering.add(transition);
        events.add(use.event());
      }
    }
    boolean shared =
        components.automata().stream()
            .flatMap(automaton -> automaton.transitions().stream())
            .filter(other -> !other.passive() && !entering.contains(other))
            .map(Transition::event)
            .anyMatch(use -> use != null && events.contains(use.event()));
    ClassSelector selector =
        first.classNumber() == Time.ANY ? ClassSelector.ALL : first.selector(components);
    return shared
        ? Optional.empty()
        : Optional.of(events.stream().map(event -> new Statistic.Rate(event, selector)).toList());
  }

  /** A rate tells classes apart only by the first argument of its event. */
  private static boolean picksClass(Transition.EventUse use, int classNumber) {
    return classNumber == Time.ANY
        || use.arguments().indexOf(new Argument.Name(Transition.SELF)) == 0;
  }
}
