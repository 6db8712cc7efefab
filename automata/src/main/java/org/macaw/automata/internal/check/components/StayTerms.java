package org.macaw.automata.internal.check.components;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Observables;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;

/** Reads the states, or the queue, in {@code time(...)}. They are written as in a count. */
final class StayTerms {
  private static final int PLACES_NAMED = 4;

  private final Observables observables;
  private final Problems problems;
  private final ModelOutline outline;
  private final Populations populations;

  StayTerms(
      Observables observables, Problems problems, ModelOutline outline, Populations populations) {
    this.observables = observables;
    this.problems = problems;
    this.outline = outline;
    this.populations = populations;
  }

  /** Returns the stay in some places, or null after an error. */
  Time.@Nullable Stay stay(List<Term> subjects, TermScope scope) {
    Set<Time.Place> places = new LinkedHashSet<>();
    Set<Integer> owners = null;
    for (Term subject : subjects) {
      List<Time.Place> own = new ArrayList<>();
      if (TermPath.of(subject) == null) {
        return refuse(
            subject,
            "expected a queue, or states of an automaton, as in time(Q) or time(A.s, A.t)");
      } else if (!collect(observables.count(subject, scope), subject, own)) {
        return null;
      } else if (own.isEmpty()) {
        return scope.live()
            ? refuse(subject, "this family is empty, so nothing stays in it")
            : null;
      } else if (subjects.size() > 1 && own.get(0) instanceof Time.InQueue) {
        return refuse(
            subject,
            "a queue stands alone in time(...); for a longer stay, name the states that its member passes");
      }
      Set<Integer> automata = own.stream().map(Time.Place::automaton).collect(Collectors.toSet());
      if (owners != null && !owners.equals(automata)) {
        return refuse(
            subject, "a stay is that of one member, so its states must be of one automaton");
      }
      owners = automata;
      places.addAll(own);
    }
    List<Time.Place> distinct = places.stream().filter(place -> !isCovered(place, places)).toList();
    return new Time.Stay(name(distinct), distinct);
  }

  private static boolean isCovered(Time.Place place, Set<Time.Place> others) {
    return place instanceof Time.InState one
        && one.classNumber() != Time.ANY
        && others.contains(new Time.InState(one.automaton(), one.state(), Time.ANY));
  }

  /** Adds the place of a count, or those of a family's, and tells whether all were valid. */
  private boolean collect(Value counted, Term subject, List<Time.Place> places) {
    if (counted instanceof Value.Array family) {
      return family.elements().stream().allMatch(each -> collect(each, subject, places));
    }
    Time.Place place = counted instanceof Value.Scalar one ? place(one.expression()) : null;
    if (place != null) {
      places.add(place);
    } else if (!(counted instanceof Value.Invalid)) {
      refuse(subject, "an index in time(...) may read parameters, but no measure or statistic");
    }
    return place != null;
  }

  private static Time.@Nullable Place place(Expression count) {
    if (count instanceof Expression.StateCount state) {
      if (state.classNumber() instanceof Expression.Constant number) {
        return new Time.InState(state.automaton(), state.state(), (int) number.value());
      }
      return state.classNumber() == null
          ? new Time.InState(state.automaton(), state.state(), Time.ANY)
          : null;
    }
    if (!(count instanceof Expression.QueueCount entries)) {
      return null;
    } else if (entries.selector() instanceof ClassSelector.Numbered one) {
      return one.number() instanceof Expression.Constant number
          ? new Time.InQueue(entries.queue(), one.automaton(), (int) number.value())
          : null;
    }
    int automaton =
        entries.selector() instanceof ClassSelector.OfAutomaton all ? all.automaton() : Time.ANY;
    return new Time.InQueue(entries.queue(), automaton, Time.ANY);
  }

  private String name(List<Time.Place> places) {
    Stream<String> shown = places.stream().limit(PLACES_NAMED).map(this::name);
    return shown.collect(
        Collectors.joining(", ", "time(", places.size() > PLACES_NAMED ? ", ...)" : ")"));
  }

  private String name(Time.Place place) {
    if (place instanceof Time.InState state) {
      AutomatonOutline automaton = outline.automata().get(state.automaton());
      return members(place) + "." + automaton.states().name(state.state()).text();
    }
    int queue = ((Time.InQueue) place).queue();
    return Iterables.get(outline.queues().keySet(), queue)
        + (place.automaton() == Time.ANY ? "" : "[" + members(place) + "]");
  }

  private String members(Time.Place place) {
    AutomatonOutline automaton = outline.automata().get(place.automaton());
    return automaton.name().text()
        + (place.classNumber() == Time.ANY
            ? ""
            : "[" + populations.classes(automaton).get(place.classNumber() - 1).label() + "]");
  }

  private Time.@Nullable Stay refuse(Term subject, String message) {
    problems.error(subject.location(), message);
    return null;
  }
}
