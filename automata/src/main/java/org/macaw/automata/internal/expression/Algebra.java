package org.macaw.automata.internal.expression;

import java.util.List;
import java.util.function.BinaryOperator;

/**
 * Builds expressions. It works out constants at once, and leaves out the operations that change
 * nothing.
 */
public final class Algebra {
  private Algebra() {}

  public static Expression constant(double value) {
    return new Expression.Constant(value);
  }

  public static Expression sum(List<Expression> terms) {
    List<Expression> kept = terms.stream().filter(term -> !term.equals(Expression.ZERO)).toList();
    return kept.isEmpty()
        ? Expression.ZERO
        : byHalves(kept, (left, right) -> binary(BinaryOperation.ADD, left, right));
  }

  /** Combines one or more operands by halves, so that many make a shallow tree. */
  public static <T> T byHalves(List<T> operands, BinaryOperator<T> combine) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.get(0)
        : combine.apply(
            byHalves(operands.subList(0, half), combine),
            byHalves(operands.subList(half, operands.size()), combine));
  }

  public static Expression square(Expression value) {
    return times(value, value);
  }

  public static Expression squaredDeviation(Expression value, double mean) {
    return square(minus(value, constant(mean)));
  }

  public static Expression times(double factor, Expression value) {
    return times(constant(factor), value);
  }

  public static Expression times(Expression left, Expression right) {
    if (left.equals(Expression.ONE)) {
      return right;
    }
    return right.equals(Expression.ONE) ? left : binary(BinaryOperation.MULTIPLY, left, right);
  }

  /** Divides by something that is not 0. */
  public static Expression over(Expression left, Expression right) {
    if (left.equals(right)) {
      return Expression.ONE;
    }
    return right.equals(Expression.ONE) ? left : binary(BinaryOperation.DIVIDE, left, right);
  }

  public static Expression minus(Expression left, Expression right) {
    return right.equals(Expression.ZERO) ? left : binary(BinaryOperation.SUBTRACT, left, right);
  }

  public static Expression least(Expression value, Expression most) {
    return binary(BinaryOperation.MIN, value, most);
  }

  public static Expression compare(Expression value, BinaryOperation relation, int bound) {
    return binary(relation, value, constant(bound));
  }

  /** Returns a value where a count is above 0, and otherwise 0. */
  public static Expression ifPositive(Expression count, Expression value) {
    return new Expression.Conditional(
        compare(count, BinaryOperation.GREATER, 0), value, Expression.ZERO);
  }

  public static Expression binary(BinaryOperation operation, Expression left, Expression right) {
    return left instanceof Expression.Constant x && right instanceof Expression.Constant y
        ? constant(operation.apply(x.value(), y.value()))
        : new Expression.Binary(operation, left, right);
  }
}
