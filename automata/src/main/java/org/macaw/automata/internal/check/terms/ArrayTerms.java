package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.expression.BinaryOperation;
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
    if (binding.last() != null || scope.place() == TermScope.Place.CONSTANT) {
      IndexRange range = range(binding, scope);
      return range == null ? null : range.indexes().<Value>mapToObj(Scalar::of).toList();
    }
    List<Value> classes =
        observables.classes(binding.domain(), scope).stream()
            .map(Observables.ClassInfo::value)
            .toList();
    return classes.isEmpty() ? null : classes;
  }

  @Nullable IndexRange range(Term.Binding binding, TermScope scope) {
    Term to = binding.last();
    if (to == null) {
      problems.error(
          binding.domain().location(),
          "expected a range, as in '" + binding.variable().text() + " in 1..n'");
      return null;
    }
    Integer first = terms.integer(binding.domain(), scope, "the start of the range");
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
    return new IndexRange(first, last);
  }

  Value element(Term.Index term, TermScope scope) {
    Value owner = terms.value(term.owner(), scope);
    Scalar index = terms.scalar(term.index(), scope);
    if (index == null) {
      return Value.INVALID;
    }
    String name = describe(term.owner());
    if (owner instanceof Scalar && isArgument(term.owner(), scope)) {
      return owner;
    } else if (owner instanceof Value.Array array
        && index.isConstant()
        && !array.range().has(index.constant())) {
      terms.badValue(term.location(), scope, array.range().complaint(name, index.constant()));
      return Value.INVALID;
    }
    // A row that is too short is no error here, since the index may never pick that row.
    return apply(
        owner,
        term.owner(),
        array ->
            index.isConstant() && array.range().has(index.constant())
                ? array.elements().get((int) Math.rint(index.constant()) - array.first())
                : pickLater(name, array, index, term.location()));
  }

  /** A number that is passed to a component stands for an array of that number. */
  private boolean isArgument(Term term, TermScope scope) {
    return term instanceof Term.Name name
        && scope.local(name.text()) == null
        && terms.symbols(scope).isArgument(name.text());
  }

  /** Applies a function to an array, or to each array that a choice may turn out to be. */
  Value apply(Value value, Term origin, Function<Value.Array, Value> function) {
    if (value instanceof Value.Array array) {
      return function.apply(array);
    } else if (value instanceof Value.Choice choice) {
      List<Value> results = new ArrayList<>();
      for (Value option : choice.options().elements()) {
        results.add(apply(option, origin, function));
      }
      return pickLater(choice.name(), Value.Array.of(results), choice.index(), choice.location());
    } else if (value instanceof Scalar) {
      problems.error(
          origin.location(),
          "expected an array, but "
              + (origin instanceof Term.Name name ? name.quoted() : "this")
              + " is a single number");
    }
    return Value.INVALID;
  }

  /** Returns the element that an index will pick while the model runs. */
  Value pickLater(String name, Value.Array array, Scalar index, Location location) {
    if (array.first() == 1) {
      return pickLater(name, array.elements(), index, location);
    }
    IndexRange range = array.range();
    Expression checked =
        new Expression.Within(
            index.expression(),
            range.first(),
            range.last(),
            range.describe(name) + ", and is indexed with ",
            location);
    Scalar place =
        Arithmetic.binary(
            BinaryOperation.ADD,
            Scalar.of(checked, List.of(index)),
            Scalar.of(1.0 - range.first()));
    return pickLater(name, array.elements(), place, location);
  }

  private Value pickLater(String name, List<Value> options, Scalar index, Location location) {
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
    } else if (term instanceof Term.Field field) {
      return describe(field.owner()) + "." + field.name().text();
    } else if (term instanceof Term.Literal number) {
      return Wording.number(number.value());
    }
    return term instanceof Term.Name name ? name.text() : "(...)";
  }
}
