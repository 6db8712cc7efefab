package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.expansion.EventFamilies;
import org.macaw.automata.internal.check.expansion.EventReference;
import org.macaw.automata.internal.check.expansion.EventReference.Named;
import org.macaw.automata.internal.check.expansion.Expansion;
import org.macaw.automata.internal.check.outline.EventChoice;
import org.macaw.automata.internal.check.outline.Signatures;
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;
import org.macaw.automata.internal.syntax.Use;
import org.macaw.automata.problem.Location;

/** Finds the events of transitions and queues, and numbers them once all families are known. */
final class EventOutline {
  private final Expansion expansion;
  private final Problems problems;
  private final EventFamilies families;
  private final Signatures signatures;
  private final BitSet required = new BitSet();
  private final BitSet carryingIndex = new BitSet();
  private boolean complete = true;

  /**
   * The event of a transition or a queue.
   *
   * @param index null unless it depends on the state, in which case the event is the whole family
   * @param live false if a constant guard rules the transition out
   */
  record Port(Use use, EventReference event, @Nullable Term index, boolean live) {}

  EventOutline(Expansion expansion, Problems problems) {
    this.expansion = expansion;
    this.problems = problems;
    this.families = expansion.eventFamilies();
    this.signatures = new Signatures("event", problems);
  }

  Signatures signatures() {
    return signatures;
  }

  EventFamilies families() {
    return families;
  }

  /** Tells whether every event was found, so that no sender can have been missed. */
  boolean isComplete() {
    return complete;
  }

  /** Tells whether it is a mistake if nobody sends or nothing hears an event. */
  boolean isRequired(int event) {
    return required.get(event);
  }

  List<Event> events() {
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < signatures.size(); i++) {
      events.add(
          new Event(
              signatures.name(i).text(), signatures.arity(i) + (carryingIndex.get(i) ? 1 : 0)));
    }
    return List.copyOf(events);
  }

  /** Returns null after an error, or for a bad index in a scope that is not live. */
  @Nullable Port find(Use use, boolean heard, TermScope scope, Predicate<Term> readsState) {
    TermPath path = Objects.requireNonNull(TermPath.of(use.path()));
    Term index = null;
    for (int i = path.steps().size() - 1; i >= 0; i--) {
      if (path.steps().get(i) instanceof Term.Index step && readsState.test(step.index())) {
        if (index != null
            || (i + 1 < path.steps().size() && path.steps().get(i + 1) instanceof Term.Index)) {
          return fail(
              step.index(),
              "only one index of an event may depend on the state: its last, or that of an instance");
        }
        index = step.index();
        path = path.without(i);
      }
    }
    EventReference event = expansion.events().resolve(path.startingWith(path.head().text()), scope);
    if (event == null) {
      complete &= !scope.live();
      return null;
    } else if (event instanceof Named named && index == null) {
      families.add(named, heard);
    } else if (event instanceof Named family) {
      families.addIndexedByState(family, !heard);
    } else {
      for (EventReference element : ((EventReference.Listed) event).elements()) {
        if (!(element instanceof Named named)) {
          return fail(use.name(), needsIndex(use));
        }
        families.add(named, heard);
      }
      if (index == null) {
        return fail(use.name(), needsIndex(use));
      }
    }
    return new Port(use, event, index, scope.live());
  }

  private static String needsIndex(Use use) {
    return use.name().quoted() + " is a family of events here, so it needs an index";
  }

  private @Nullable Port fail(Term term, String message) {
    problems.error(term.location(), message);
    complete = false;
    return null;
  }

  /** Returns the number of an event whose indexes are constant. */
  int number(Port port) {
    return number((Named) port.event(), port);
  }

  private int number(Named event, Port port) {
    Location location = port.use().name().location();
    if (families.isFamily(event)) {
      problems.error(
          location, "'" + event.name() + "' is a family of events, so it needs an index");
    }
    int number =
        signatures.register(
            new Use(expansion.fullName(event.origin(), location), port.use().arguments()));
    if (port.live() && !event.optional() && !port.use().optional()) {
      required.set(number);
    }
    return number;
  }

  /** Returns the events that an index which depends on the state can pick. */
  EventChoice choice(Port port, Term index, boolean heard) {
    NavigableMap<Integer, Integer> numbers = new TreeMap<>();
    int others = TransitionOutline.NO_EVENT;
    String name = port.use().name().text();
    if (port.event() instanceof Named family) {
      name = family.name();
      families
          .members(family)
          .forEach(member -> numbers.put(member, number(family.at(member), port)));
      if (families.isOpen(family)) {
        others = number(family.others(), port);
        carryingIndex.set(others);
      } else if (numbers.isEmpty()
          && heard
          && port.live()
          && !family.optional()
          && !port.use().optional()) {
        problems.missing(port.use().name(), "nobody sends the event '" + name + "'", List::of);
      }
    } else if (port.event() instanceof EventReference.Listed list) {
      for (EventReference element : list.elements()) {
        numbers.put(list.first() + numbers.size(), number((Named) element, port));
      }
    }
    problems.addStatements(numbers.size(), index.location());
    return new EventChoice(name, index, numbers, others);
  }
}
