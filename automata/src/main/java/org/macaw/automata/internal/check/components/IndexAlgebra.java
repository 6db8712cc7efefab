package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.problem.Location;

/** Builds the conditions and expressions of a transition in which an index has a known value. */
final class IndexAlgebra {
  private final Expression index;
  private final double value;

  /** Takes an index and its value. A constant that is added to the index moves to the value. */
  IndexAlgebra(Expression shifted, double shiftedValue) {
    Expression rest = shifted;
    double known = shiftedValue;
    while (true) {
      if (rest instanceof Expression.Within within && within.has(known)) {
        rest = within.value();
      } else if (rest instanceof Expression.Binary sum
          && (sum.operation() == BinaryOperation.ADD || sum.operation() == BinaryOperation.SUBTRACT)
          && sum.right() instanceof Expression.Constant shift
          && shift.value() == Math.rint(shift.value())) {
        rest = sum.left();
        known += sum.operation() == BinaryOperation.ADD ? -shift.value() : shift.value();
      } else {
        break;
      }
    }
    this.index = rest;
    this.value = known;
  }

  /** Returns the condition that the index has the value. Evaluating it is never an error. */
  Expression holds() {
    return and(
        isDefined(index), Algebra.binary(BinaryOperation.EQUAL, index, Algebra.constant(value)));
  }

  /**
   * Picks the elements that the value decides, so that n copies of a transition do not each read a
   * whole family. Other uses of the index stay, since the model may never give it this value, and a
   * constant that is wrong only then would be reported as an error.
   */
  Expression pickElements(Expression expression) {
    if (expression instanceof Expression.Element element) {
      return substitute(element.index()) instanceof Expression.Constant known
              && element.has(known.value())
          ? pickElements(element.elements().get((int) known.value() - 1))
          : element;
    }
    return Expressions.fold(expression, this::pickElements);
  }

  /** Replaces the index by its value. */
  Expression substitute(Expression expression) {
    return same(expression, index)
        ? Algebra.constant(value)
        : Expressions.fold(expression, this::substitute);
  }

  /** Tells whether two expressions differ at most in where they were written. */
  private static boolean same(Expression one, Expression other) {
    if (one instanceof Expression.Element a && other instanceof Expression.Element b) {
      return same(a.index(), b.index()) && a.elements().equals(b.elements());
    } else if (one instanceof Expression.Binary a && other instanceof Expression.Binary b) {
      return a.operation() == b.operation()
          && same(a.left(), b.left())
          && same(a.right(), b.right());
    }
    return one.equals(other);
  }

  /** Returns the condition that evaluating an expression finds no index out of range. */
  static Expression isDefined(Expression expression) {
    if (expression instanceof Expression.Element element) {
      List<Expression> each = element.elements().stream().map(IndexAlgebra::isDefined).toList();
      Expression picks = picks(element.index(), 1, each.size());
      return each.stream().allMatch(Expression.ONE::equals)
          ? picks
          : and(
              picks,
              new Expression.Element(element.array(), each, element.index(), element.location()));
    } else if (expression instanceof Expression.Within within) {
      return and(isDefined(within.value()), between(within.value(), within.low(), within.high()));
    } else if (expression instanceof Expression.Conditional choice) {
      return isDefined(choice.condition(), choice.then(), choice.otherwise());
    } else if (expression instanceof Expression.Binary both
        && both.operation() == BinaryOperation.AND) {
      return isDefined(both.left(), both.right(), Expression.ZERO);
    } else if (expression instanceof Expression.Binary either
        && either.operation() == BinaryOperation.OR) {
      return isDefined(either.left(), Expression.ONE, either.right());
    }
    return Expressions.operands(expression).stream()
        .map(IndexAlgebra::isDefined)
        .reduce(Expression.ONE, IndexAlgebra::and);
  }

  private static Expression isDefined(Expression condition, Expression then, Expression otherwise) {
    Expression yes = isDefined(then);
    Expression no = isDefined(otherwise);
    return and(
        isDefined(condition),
        yes.equals(no) ? yes : new Expression.Conditional(condition, yes, no));
  }

  /** Returns the condition that an index is a whole number in a range. */
  static Expression picks(Expression index, int first, int last) {
    Expression whole =
        Algebra.binary(
            BinaryOperation.EQUAL, fold(new Expression.Unary(UnaryOperation.FLOOR, index)), index);
    boolean integer =
        Expressions.operands(index).isEmpty() && !(index instanceof Expression.Constant);
    return and(
        isDefined(index), and(between(index, first, last), integer ? Expression.ONE : whole));
  }

  /** Returns the condition that an index is one of some numbers. */
  static Expression isAmong(Expression index, NavigableSet<Integer> numbers) {
    List<Expression> runs = new ArrayList<>();
    int first = 0;
    for (int number : numbers) {
      first = numbers.contains(number - 1) ? first : number;
      if (!numbers.contains(number + 1)) {
        runs.add(picks(index, first, number));
      }
    }
    return runs.isEmpty()
        ? Expression.ZERO
        : Algebra.byHalves(runs, (left, right) -> Algebra.binary(BinaryOperation.OR, left, right));
  }

  private static Expression between(Expression value, double low, double high) {
    return and(
        Algebra.binary(BinaryOperation.GREATER_OR_EQUAL, value, Algebra.constant(low)),
        Algebra.binary(BinaryOperation.LESS_OR_EQUAL, value, Algebra.constant(high)));
  }

  /** Returns an expression that is an error whenever it is evaluated. */
  static Expression fault(Expression value, String complaint, Location location) {
    return new Expression.Within(value, 1, 0, complaint, location);
  }

  static Expression not(Expression condition) {
    return fold(new Expression.Unary(UnaryOperation.NOT, condition));
  }

  static Expression and(Expression left, Expression right) {
    if (left instanceof Expression.Constant known && !Double.isNaN(known.value())) {
      return known.value() == 0 ? Expression.ZERO : right;
    }
    return right.equals(Expression.ONE)
        ? left
        : new Expression.Binary(BinaryOperation.AND, left, right);
  }

  private static Expression fold(Expression expression) {
    return Expressions.fold(expression, operand -> operand);
  }
}
