package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;

/** Makes arrays and picks their elements, now or while the model runs. */
final class ArrayTerms {

  private final TermChecker terms;
  private final Problems problems;
  private final Observables observables;

  ArrayTerms(TermChecker terms, Problems problems, Observables observables) {
    this.terms = terms;
    this.problems = problems;
    this.observables = observables;
  }

  Value listed(Term.Array array, TermScope scope) {
    List<Value> elements = new ArrayList<>();
    for (Term element : array.elements()) {
      elements.add(terms.value(element, scope));
    }
    return Value.Array.of(elements);
  }

  Value comprehension(Term.Comprehension array, TermScope scope) {
    String variable = array.binding().variable().text();
    List<Value> domain = domain(array.binding(), scope);
    if (domain == null || domain.isEmpty()) {
      terms.value(array.element(), scope.with(variable, Value.INVALID).liveIf(false));
      return domain == null ? Value.INVALID : Value.Array.of(domain);
    }
    List<Value> elements = new ArrayList<>();
    for (Value each : domain) {
      elements.add(terms.value(array.element(), scope.with(variable, each)));
    }
    return Value.Array.of(elements);
  }

  private @Nullable List<Value> domain(Term.Binding binding, TermScope scope) {
    if (binding.last() != null) {
      return range(binding.domain(), binding.last(), scope);
    } else if (scope.place() == TermScope.Place.CONSTANT) {
      problems.error(binding.domain().location(), "expected a range, as in 'for i in 1..n'");
      return null;
    }
    List<Value> classes =
        observables.classes(binding.domain()).stream().map(Observables.ClassInfo::value).toList();
    return classes.isEmpty() ? null : classes;
  }

  private @Nullable List<Value> range(Term from, Term to, TermScope scope) {
    Integer first = terms.integer(from, scope, "the start of the range");
    Integer last = terms.integer(to, scope, "the end of the range");
    if (first == null || last == null) {
      return null;
    } else if ((long) last - first >= Limits.RANGE) {
      terms.badValue(
          to.location(),
          scope,
          "the range "
              + first
              + ".."
              + last
              + " is too long; it may hold "
              + Limits.RANGE
              + " numbers");
      return null;
    }
    List<Value> numbers = new ArrayList<>();
    for (long i = first; i <= last; i++) {
      numbers.add(Scalar.of((double) i));
    }
    return numbers;
  }

  Value element(Term.Index term, TermScope scope) {
    Value owner = terms.value(term.owner(), scope);
    Scalar index = terms.scalar(term.index(), scope);
    if (index == null) {
      return Value.INVALID;
    }
    String name = describe(term.owner());
    if (owner instanceof Value.Array array
        && index.isConstant()
        && !Requirement.picks(index.constant(), array.elements().size())) {
      terms.badValue(
          term.location(),
          scope,
          Requirement.noSuchElement(name, array.elements().size(), index.constant()));
      return Value.INVALID;
    }
    // A row that is too short is no error here, since the index may never pick that row.
    return apply(
        owner,
        term.owner(),
        elements ->
            index.isConstant() && Requirement.picks(index.constant(), elements.size())
                ? elements.get((int) Math.rint(index.constant()) - 1)
                : pickLater(name, elements, index, term.location()));
  }

  /** Applies a function to an array, or to each array that a choice may turn out to be. */
  Value apply(Value value, Term origin, Function<List<Value>, Value> function) {
    if (value instanceof Value.Array array) {
      return function.apply(array.elements());
    } else if (value instanceof Value.Choice choice) {
      List<Value> results = new ArrayList<>();
      for (Value option : choice.options().elements()) {
        results.add(apply(option, origin, function));
      }
      return pickLater(choice.name(), results, choice.index(), choice.location());
    } else if (value instanceof Scalar) {
      problems.error(
          origin.location(),
          "expected an array, but "
              + (origin instanceof Term.Name name ? name.quoted() : "this")
              + " is a single number");
    }
    return Value.INVALID;
  }

  /** Returns the option that an index will pick while the model runs. */
  Value pickLater(String name, List<Value> options, Scalar index, Location location) {
    problems.spend(options.size(), location);
    Value.Choice choice = new Value.Choice(name, Value.Array.of(options), index, location);
    List<Expression> numbers = new ArrayList<>();
    for (Value option : options) {
      if (option instanceof Scalar scalar) {
        numbers.add(scalar.expression());
      } else if (option instanceof Value.Invalid) {
        return option;
      }
    }
    return numbers.size() < options.size()
        ? choice
        : new Scalar(
            new Expression.Element(name, List.copyOf(numbers), index.expression(), location),
            Scalar.PLAIN,
            choice.depth(),
            choice.size());
  }

  private static String describe(Term term) {
    if (term instanceof Term.Index row) {
      return describe(row.owner()) + "[" + describe(row.index()) + "]";
    } else if (term instanceof Term.Literal number) {
      return Wording.number(number.value());
    }
    return term instanceof Term.Name name ? name.text() : "(...)";
  }
}
