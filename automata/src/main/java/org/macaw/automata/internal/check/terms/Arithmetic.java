package org.macaw.automata.internal.check.terms;

import java.util.List;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.UnaryOperation;

/** Builds expressions over numbers, and folds those whose operands are constant. */
public final class Arithmetic {
  private Arithmetic() {}

  static Scalar unary(UnaryOperation operation, Scalar operand) {
    return operand.isConstant()
        ? Scalar.of(operation.apply(operand.constant()))
        : Scalar.of(new Expression.Unary(operation, operand.expression()), List.of(operand));
  }

  public static Scalar binary(BinaryOperation operation, Scalar left, Scalar right) {
    return left.isConstant() && right.isConstant()
        ? Scalar.of(operation.apply(left.constant(), right.constant()))
        : Scalar.of(
            new Expression.Binary(operation, left.expression(), right.expression()),
            List.of(left, right));
  }

  /** Combines one or more operands by halves, so that a long array makes a shallow tree. */
  static Scalar reduce(BinaryOperation operation, List<Scalar> operands) {
    return Algebra.byHalves(operands, (left, right) -> binary(operation, left, right));
  }

  /** Returns 1 where a value is not 0, and 0 where it is. */
  static Scalar truth(Scalar value) {
    return isCondition(value.expression())
        ? value
        : binary(BinaryOperation.NOT_EQUAL, value, Scalar.of(0));
  }

  private static boolean isCondition(Expression expression) {
    if (expression instanceof Expression.Binary binary) {
      return binary.operation().isCondition();
    }
    return expression instanceof Expression.Unary unary && unary.operation() == UnaryOperation.NOT;
  }
}
