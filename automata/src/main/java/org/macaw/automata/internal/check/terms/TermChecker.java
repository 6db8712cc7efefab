package org.macaw.automata.internal.check.terms;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.Location;

/** Finds the value of a term. Errors are reported, and yield null or {@link Value#INVALID}. */
public final class TermChecker {

  private final Problems problems;
  private final Symbols symbols;
  private final Observables observables;
  private final ArrayTerms arrays;
  private final Functions functions;

  public TermChecker(
      Problems problems,
      Symbols symbols,
      StatisticTable statistics,
      Function<TermChecker, Observables> model) {
    this.problems = problems;
    this.symbols = symbols;
    this.observables = model.apply(this);
    this.arrays = new ArrayTerms(this, problems, observables);
    this.functions = new Functions(this, problems, arrays, observables, statistics);
  }

  public Observables observables() {
    return observables;
  }

  /** Returns the names that a term in some scope can read. */
  public Symbols symbols(TermScope scope) {
    return scope.symbols() == null ? symbols : scope.symbols();
  }

  /** Returns the numbers of {@code i in a..b}, or null after an error. */
  public @Nullable IndexRange range(Term.Binding binding, TermScope scope) {
    return arrays.range(binding, scope);
  }

  /** Calls a function with the scope of each combination of the indexes of some loops. */
  public void forEach(List<Term.Binding> loops, TermScope scope, Consumer<TermScope> body) {
    if (loops.isEmpty()) {
      body.accept(scope);
      return;
    }
    IndexRange range = range(loops.get(0), scope);
    if (range != null) {
      problems.spend(range.size(), loops.get(0).variable().location());
      range
          .indexes()
          .forEach(
              i -> forEach(loops.subList(1, loops.size()), scope.withIndex(loops.get(0), i), body));
    }
  }

  /** Returns the element that an index will pick while the model runs. */
  public Value pickLater(String name, Value.Array array, Scalar index, Location location) {
    return arrays.pickLater(name, array, index, location);
  }

  public Value value(Term term, TermScope scope) {
    problems.spend(1, term.location());
    return bounded(unbounded(term, scope), term.location());
  }

  public @Nullable Scalar scalar(Term term, TermScope scope) {
    return scalar(value(term, scope), term.location());
  }

  public @Nullable Scalar scalar(Value value, Location location) {
    if (value instanceof Scalar scalar) {
      return scalar;
    } else if (!(value instanceof Value.Invalid)) {
      problems.error(
          location,
          "expected a number, but this is an array; pick an element, as in a[1] or a[self]");
    }
    return null;
  }

  /** Returns an expression for the checked model. A constant one must meet a requirement. */
  public @Nullable Expression expression(
      Term term, TermScope scope, Requirement requirement, String what) {
    Scalar scalar = scalar(term, scope);
    if (scalar == null) {
      return null;
    }
    problems.spend(scalar.size(), term.location());
    if (!scalar.isConstant()) {
      return scalar.expression();
    } else if (!requirement.isMetBy(scalar.constant())) {
      badValue(term.location(), scope, requirement.complaint(what, scalar.constant()));
      return null;
    }
    return requirement == Requirement.WHOLE
        ? new Expression.Constant(Math.rint(scalar.constant()) + 0.0)
        : scalar.expression();
  }

  public @Nullable Integer integer(Term term, TermScope scope, String what) {
    return integer(value(term, scope), term.location(), scope, what);
  }

  public @Nullable Integer integer(Value value, Location location, TermScope scope, String what) {
    Scalar scalar = scalar(value, location);
    if (scalar == null) {
      return null;
    } else if (!scalar.isConstant()) {
      problems.error(location, what + " must be known before the model runs");
      return null;
    } else if (!Requirement.WHOLE.isMetBy(scalar.constant())) {
      badValue(location, scope, Requirement.WHOLE.complaint(what, scalar.constant()));
      return null;
    }
    return (int) Math.rint(scalar.constant());
  }

  /** Reports an error that matters only if the term is evaluated. */
  public void badValue(Location location, TermScope scope, String message) {
    if (scope.live()) {
      problems.error(location, message + scope.indexValues());
    }
  }

  static Value orInvalid(@Nullable Value value) {
    return value == null ? Value.INVALID : value;
  }

  /** Refuses a value that later stages could not walk in bounded time and stack. */
  Value bounded(Value value, Location location) {
    if (value.depth() > Limits.DEPTH) {
      problems.error(
          location,
          "this expression is more than "
              + Limits.DEPTH
              + " operations deep; use sum([...]) for a long sum, and an array for a long choice");
    } else if (value.size() > Limits.TERMS) {
      problems.error(
          location,
          "this expression is too large: written out in full, it has more than "
              + Limits.TERMS
              + " terms");
    } else {
      return value;
    }
    return Value.INVALID;
  }

  private Value unbounded(Term term, TermScope scope) {
    Value named = observables.named(term, scope);
    if (named != null) {
      return named;
    } else if (term instanceof Term.Literal literal) {
      return Scalar.of(literal.value());
    } else if (term instanceof Term.Name name) {
      return symbols(scope).resolve(name, scope);
    } else if (term instanceof Term.Group group) {
      return value(group.inside(), scope);
    } else if (term instanceof Term.Prefix prefix) {
      Scalar operand = scalar(prefix.operand(), scope);
      return operand == null ? Value.INVALID : Arithmetic.unary(prefix.operation(), operand);
    } else if (term instanceof Term.Chain chain) {
      return orInvalid(chain(chain, scope));
    } else if (term instanceof Term.Conditional choice) {
      return conditional(choice, scope);
    } else if (term instanceof Term.Call call) {
      return functions.call(call, scope);
    } else if (term instanceof Term.Field field) {
      return observables.field(field, scope);
    } else if (term instanceof Term.Index index) {
      return arrays.element(index, scope);
    } else if (term instanceof Term.Array array) {
      return arrays.listed(array, scope);
    }
    return arrays.comprehension((Term.Comprehension) term, scope);
  }

  private @Nullable Scalar chain(Term.Chain chain, TermScope scope) {
    Scalar left = scalar(chain.operands().get(0), scope);
    for (int i = 0; i < chain.operations().size(); i++) {
      BinaryOperation operation = chain.operations().get(i);
      boolean settled = left != null && settles(left, operation);
      Scalar right = scalar(chain.operands().get(i + 1), scope.liveIf(!settled));
      if (left != null && settled) {
        left = Arithmetic.binary(operation, left, left);
      } else if (left != null
          && right != null
          && scope.readsState()
          && settles(right, operation)
          && !Double.isNaN(right.constant())) {
        // The state cannot change the value, so the operands that follow are never evaluated.
        left = Arithmetic.binary(operation, right, right);
      } else if (left != null && right != null) {
        left =
            scalar(
                bounded(Arithmetic.binary(operation, left, right), chain.location()),
                chain.location());
      } else {
        left = null;
      }
    }
    return left;
  }

  /** Tells whether one operand alone decides the value. */
  private static boolean settles(Scalar operand, BinaryOperation operation) {
    return operand.isConstant()
        && operation == (operand.constant() == 0 ? BinaryOperation.AND : BinaryOperation.OR);
  }

  private Value conditional(Term.Conditional choice, TermScope scope) {
    Scalar condition = scalar(choice.condition(), scope);
    boolean open = condition != null && !condition.isConstant();
    double known = condition == null || open ? Double.NaN : condition.constant();
    Value then = value(choice.then(), scope.liveIf(open || Math.abs(known) > 0));
    Value otherwise = value(choice.otherwise(), scope.liveIf(open || known == 0));
    if (condition == null) {
      return Value.INVALID;
    } else if (!open) {
      return Double.isNaN(known) ? condition : known != 0 ? then : otherwise;
    } else if (then instanceof Scalar yes && otherwise instanceof Scalar no) {
      return Scalar.of(
          new Expression.Conditional(condition.expression(), yes.expression(), no.expression()),
          List.of(condition, yes, no));
    }
    Scalar index =
        Arithmetic.binary(BinaryOperation.ADD, Arithmetic.truth(condition), Scalar.of(1));
    return arrays.pickLater(
        "if", Value.Array.of(List.of(otherwise, then)), index, choice.location());
  }
}
