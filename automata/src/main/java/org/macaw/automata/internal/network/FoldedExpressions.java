package org.macaw.automata.internal.network;

import java.util.List;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;

/** Builds expressions, and leaves out the operations that change nothing. */
final class FoldedExpressions {
  private FoldedExpressions() {}

  static Expression constant(double value) {
    return new Expression.Constant(value);
  }

  /** Adds by halves, so that many terms make a shallow tree. */
  static Expression sum(List<Expression> terms) {
    List<Expression> kept = terms.stream().filter(term -> !term.equals(Expression.ZERO)).toList();
    if (kept.size() < 2) {
      return kept.isEmpty() ? Expression.ZERO : kept.get(0);
    }
    int half = kept.size() / 2;
    return binary(
        BinaryOperation.ADD, sum(kept.subList(0, half)), sum(kept.subList(half, kept.size())));
  }

  static Expression times(Expression left, Expression right) {
    if (left.equals(Expression.ONE)) {
      return right;
    }
    return right.equals(Expression.ONE) ? left : binary(BinaryOperation.MULTIPLY, left, right);
  }

  /** Divides by something that is not 0. */
  static Expression over(Expression left, Expression right) {
    if (left.equals(right)) {
      return Expression.ONE;
    }
    return right.equals(Expression.ONE) ? left : binary(BinaryOperation.DIVIDE, left, right);
  }

  static Expression minus(Expression left, Expression right) {
    return right.equals(Expression.ZERO) ? left : binary(BinaryOperation.SUBTRACT, left, right);
  }

  static Expression least(Expression value, Expression most) {
    return binary(BinaryOperation.MIN, value, most);
  }

  static Expression compare(Expression value, BinaryOperation relation, int bound) {
    return binary(relation, value, constant(bound));
  }

  /** Returns a value where a count is above 0, and otherwise 0. */
  static Expression ifPositive(Expression count, Expression value) {
    return new Expression.Conditional(
        compare(count, BinaryOperation.GREATER, 0), value, Expression.ZERO);
  }

  private static Expression binary(BinaryOperation operation, Expression left, Expression right) {
    return left instanceof Expression.Constant x && right instanceof Expression.Constant y
        ? constant(operation.apply(x.value(), y.value()))
        : new Expression.Binary(operation, left, right);
  }
}
