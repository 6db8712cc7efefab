package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.macaw.automata.internal.check.components.ClassSelections.Selection;
import org.macaw.automata.internal.check.expansion.EventFamilies;
import org.macaw.automata.internal.check.expansion.EventReference;
import org.macaw.automata.internal.check.expansion.EventReference.Named;
import org.macaw.automata.internal.check.expansion.References;
import org.macaw.automata.internal.check.outline.Signatures;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.IndexedName;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;

/** Finds the statistics behind {@code rate(e)}, where the event may be a family. */
final class EventRates {
  static final String EXPECTED_EVENT = "expected an event, as in rate(e) or rate(e[c])";

  private final TermChecker terms;
  private final Problems problems;
  private final Signatures events;
  private final EventFamilies families;
  private final References references;
  private final ClassSelections selections;
  private final BitSet measured;

  /** Takes the set in which to note each event whose rate is read. */
  EventRates(
      TermChecker terms,
      Problems problems,
      ModelOutline outline,
      References references,
      ClassSelections selections,
      BitSet measured) {
    this.terms = terms;
    this.problems = problems;
    this.events = outline.events();
    this.families = outline.eventOutline().families();
    this.references = references;
    this.selections = selections;
    this.measured = measured;
  }

  /** Takes the indexes that follow the event's name: those of its family, and then a class. */
  Value of(
      EventReference event, TermPath path, TermScope scope, Function<Statistic, Value> valueOf) {
    if (event instanceof EventReference.Listed list) {
      return references.member(
          list.range(),
          path,
          scope,
          (index, rest) ->
              of(
                  list.elements().get(Objects.requireNonNull(index) - list.first()),
                  rest,
                  scope,
                  valueOf));
    }
    Named named = (Named) event;
    if (!families.isFamily(named)) {
      return ofOne(named, path, scope, valueOf);
    }
    Term index = path.index();
    if (index != null && references.automaton(index, scope) == null) {
      return ofMember(named, index, path, scope, valueOf);
    }
    List<Value> all = new ArrayList<>();
    problems.spend(families.members(named).size(), path.head().location());
    families.members(named).forEach(member -> all.add(of(named.at(member), path, scope, valueOf)));
    if (families.isOpen(named)) {
      all.add(ofOne(named.others(), path, scope, valueOf));
    }
    return Value.Array.of(all);
  }

  private Value ofMember(
      Named family, Term term, TermPath path, TermScope scope, Function<Statistic, Value> valueOf) {
    Integer index = terms.integer(term, scope, "the index");
    if (index == null) {
      return Value.INVALID;
    } else if (families.isOpen(family)) {
      measured.set(Objects.requireNonNull(events.find(family.others().name())));
    }
    if (families.members(family).contains(index)) {
      return of(family.at(index), path.without(0), scope, valueOf);
    } else if (families.isOpen(family)) {
      families.measure(family, index);
      return Value.Scalar.of(0);
    }
    terms.badValue(
        path.head().location(),
        scope,
        EventFamilies.describe(family.name(), families.members(family))
            + ", so there is no member "
            + index);
    return Value.INVALID;
  }

  private Value ofOne(
      Named named, TermPath path, TermScope scope, Function<Statistic, Value> valueOf) {
    Term.Name name = new Term.Name(named.name(), path.head().location());
    Integer event = events.find(name.text());
    if (event == null && named.optional()) {
      return Value.Scalar.of(0);
    } else if (event == null) {
      problems.missing(name, "unknown event " + name.quoted(), () -> knownNames(name));
      return Value.INVALID;
    } else if (path.steps().size() > 1) {
      problems.error(name.location(), EXPECTED_EVENT);
      return Value.INVALID;
    }
    measured.set(event);
    Selection selection = selections.select(new IndexedName(name, path.index()), event, scope);
    if (selection != null
        && selection.selector() instanceof ClassSelector.Numbered numbered
        && !(numbered.number() instanceof Expression.Constant)) {
      problems.error(numbered.location(), "the class must be known before the model runs");
    }
    return selection == null
        ? Value.INVALID
        : valueOf.apply(new Statistic.Rate(event, selection.selector()));
  }

  /** Returns the events and the families of the instance in which a name was sought. */
  private List<String> knownNames(Term.Name name) {
    String instance = name.text().substring(0, name.text().lastIndexOf('.') + 1);
    return events.names().stream()
        .filter(known -> known.startsWith(instance))
        .map(known -> instance + Origin.withoutIndexes(known.substring(instance.length())))
        .distinct()
        .toList();
  }
}
