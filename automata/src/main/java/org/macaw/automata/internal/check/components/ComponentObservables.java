package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.components.ClassSelections.Selection;
import org.macaw.automata.internal.check.expansion.References;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.QueueOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.IndexedName;
import org.macaw.automata.internal.check.terms.Observables;
import org.macaw.automata.internal.check.terms.Observables.ClassInfo;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.Term.Name;
import org.macaw.automata.internal.syntax.TermPath;

/** Lets terms read the states, queues, variables and events of a component model. */
public final class ComponentObservables implements Observables {
  private final TermChecker terms;
  private final Problems problems;
  private final ModelOutline outline;
  private final ClassSelections selections;
  private final Populations populations;
  private final References references;
  private final EventRates rates;

  /** Takes the set in which to note each event whose rate is read. */
  public ComponentObservables(
      TermChecker terms,
      Problems problems,
      ModelOutline outline,
      ArgumentTypes suppliers,
      Populations populations,
      BitSet measuredEvents) {
    this.terms = terms;
    this.problems = problems;
    this.outline = outline;
    this.references = new References(outline.expansion(), terms, problems);
    this.selections =
        new ClassSelections(terms, problems, outline, suppliers, populations, references);
    this.populations = populations;
    this.rates = new EventRates(terms, problems, outline, references, selections, measuredEvents);
  }

  @Override
  public Value count(Term term, TermScope scope) {
    TermPath path = TermPath.of(term);
    return path == null
        ? countOne(term, scope)
        : references.part(path, scope, one -> countOne(one, scope));
  }

  private Value countOne(Term term, TermScope scope) {
    IndexedName subject = IndexedName.of(term instanceof Term.Field field ? field.owner() : term);
    if (subject == null) {
      return invalid(
          term,
          "expected a state or a queue to count, as in count(A.state), count(A[c].state), count(Q) or count(Q[c])");
    }
    return term instanceof Term.Field field
        ? stateCount(subject, field.name(), scope)
        : queueCount(subject, scope);
  }

  private Value stateCount(IndexedName subject, Name stateName, TermScope scope) {
    AutomatonOutline automaton = automaton(subject.name());
    if (automaton == null) {
      return Value.INVALID;
    }
    Integer state = automaton.state(stateName, problems);
    Term index = subject.index();
    Scalar number = index == null ? null : selections.classNumber(automaton, index, scope);
    if (state == null || (index != null && number == null)) {
      return Value.INVALID;
    } else if (state == automaton.reservoir()) {
      return invalid(
          stateName,
          stateName.quoted() + " holds infinitely many members, so it cannot be counted");
    }
    return Scalar.of(
        new Expression.StateCount(
            automaton.index(),
            state,
            number == null ? null : number.expression(),
            subject.name().location()),
        number == null ? List.of() : List.of(number));
  }

  private Value queueCount(IndexedName subject, TermScope scope) {
    Name name = subject.name();
    QueueOutline queue = outline.queues().get(name.text());
    if (outline.automataByName().containsKey(name.text())) {
      return invalid(
          name,
          name.quoted()
              + " is an automaton; count its members in one state, as in count("
              + name.text()
              + ".state)");
    } else if (queue == null) {
      problems.missing(name, "unknown queue " + name.quoted(), outline.queues()::keySet);
    }
    Selection selection =
        queue == null || queue.ports().isEmpty()
            ? null
            : selections.select(subject, queue.putEvent(), scope);
    return queue == null || selection == null
        ? Value.INVALID
        : Scalar.of(
            new Expression.QueueCount(queue.index(), selection.selector()), selection.parts());
  }

  @Override
  public Value field(Term.Field field, TermScope scope) {
    TermPath path = TermPath.of(field);
    return path == null
        ? memberVariable(field, scope)
        : references.field(path, scope, one -> memberVariable(one, scope));
  }

  private Value memberVariable(Term term, TermScope scope) {
    if (!(term instanceof Term.Field field && field.owner() instanceof Name owner)) {
      return invalid(
          term, "expected count(A[c].state) for the members in a state, or A.x for a variable");
    }
    AutomatonOutline automaton = automaton(owner);
    if (automaton == null) {
      return Value.INVALID;
    }
    String written = owner.text() + "." + field.name().text();
    Value variable = automaton.ownVariables().get(field.name().text());
    if (variable == null && automaton.states().find(field.name().text()) != null) {
      return invalid(
          field, written + " is a state; write count(" + written + ") for the members in it");
    } else if (variable == null) {
      problems.missing(
          field.name(),
          owner.quoted() + " has no variable " + field.name().quoted(),
          automaton.ownVariables()::keySet);
      return Value.INVALID;
    } else if (scope.place() != TermScope.Place.STATISTIC) {
      return invalid(
          field,
          scope.readsState()
              ? written
                  + " may be used only in a measure; a member reads its own variable by its bare name, and no other member's"
              : scope.whyNoState(written));
    } else if (!populations.classes(automaton).isEmpty() && populations.size(automaton) != 1) {
      terms.badValue(
          field.location(),
          scope,
          written
              + " needs an automaton of one member, and "
              + owner.quoted()
              + " has "
              + populations.size(automaton));
      return Value.INVALID;
    }
    return ofOnlyMember(automaton.index(), variable);
  }

  private static Value ofOnlyMember(int automaton, Value variable) {
    if (variable instanceof Value.Array family) {
      return Value.Array.of(
          family.first(),
          family.elements().stream().map(each -> ofOnlyMember(automaton, each)).toList());
    }
    int index = ((Expression.OwnVariable) ((Scalar) variable).expression()).index();
    return Scalar.of(new Expression.MemberVariable(automaton, index), List.of());
  }

  @Override
  public Value rate(Term term, TermScope scope, Function<Statistic, Value> valueOf) {
    TermPath path = TermPath.of(term);
    return path == null
        ? invalid(term, EventRates.EXPECTED_EVENT)
        : references.event(path, scope, (event, rest) -> rates.of(event, rest, scope, valueOf));
  }

  @Override
  public @Nullable Time time(List<Term> subjects, TermScope scope) {
    return new StayTerms(this, problems, outline, populations).stay(subjects, scope);
  }

  @Override
  public List<ClassInfo> classes(Term owner, TermScope scope) {
    List<ClassInfo> classes = new ArrayList<>();
    TermPath path = TermPath.of(owner);
    Term one = references.automaton(owner, scope);
    if (one instanceof Name name) {
      classes.addAll(populations.classes(Objects.requireNonNull(automaton(name))));
    } else if (one == null && owner instanceof Name name) {
      problems.missing(
          name,
          outline.queues().containsKey(name.text())
              ? name.quoted() + " is a queue, not an automaton"
              : "unknown automaton " + name.quoted(),
          () -> references.automata(scope));
    } else if (scope.live() || path == null) {
      problems.error(owner.location(), "expected the name of an automaton");
    }
    return classes;
  }

  private @Nullable AutomatonOutline automaton(Name name) {
    AutomatonOutline automaton = outline.automataByName().get(name.text());
    if (automaton == null) {
      problems.missing(
          name,
          outline.queues().containsKey(name.text())
              ? name.quoted() + " is a queue, not an automaton"
              : "unknown automaton " + name.quoted(),
          outline.automataByName()::keySet);
    }
    return automaton;
  }

  private Value invalid(Term term, String message) {
    problems.error(term.location(), message);
    return Value.INVALID;
  }
}
