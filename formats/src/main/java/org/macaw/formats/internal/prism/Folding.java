package org.macaw.formats.internal.prism;

import java.util.List;
import java.util.function.IntFunction;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expression.Constant;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.expression.UnaryOperation;

/** Builds expressions, and works out at once what does not depend on the state. */
final class Folding {
  private Folding() {}

  static Expression unary(UnaryOperation operation, Expression operand) {
    return operand instanceof Constant constant
        ? new Constant(operation.apply(constant.value()) + 0.0)
        : new Expression.Unary(operation, operand);
  }

  static Expression binary(BinaryOperation operation, Expression left, Expression right) {
    if (left instanceof Constant x && right instanceof Constant y) {
      return new Constant(operation.apply(x.value(), y.value()) + 0.0);
    }
    if (operation == BinaryOperation.AND || operation == BinaryOperation.OR) {
      int decisive = operation == BinaryOperation.AND ? 0 : 1;
      if (is(left, decisive) || is(right, 1 - decisive)) {
        return left;
      } else if (is(right, decisive) || is(left, 1 - decisive)) {
        return right;
      }
    }
    return new Expression.Binary(operation, left, right);
  }

  static Expression choice(Expression condition, Expression then, Expression otherwise) {
    if (condition instanceof Constant constant) {
      return Double.isNaN(constant.value()) ? condition : constant.value() != 0 ? then : otherwise;
    }
    return new Expression.Conditional(condition, then, otherwise);
  }

  /** Combines operands by halves, so that many make a shallow tree. */
  static Expression all(BinaryOperation operation, List<Expression> operands) {
    if (operands.isEmpty()) {
      return operation == BinaryOperation.AND ? Expression.ONE : Expression.ZERO;
    }
    return Algebra.byHalves(operands, (left, right) -> binary(operation, left, right));
  }

  /** Replaces each variable by what a function gives for its index. */
  static Expression substitute(Expression whole, IntFunction<Expression> values) {
    return Expressions.rewrite(
        whole,
        part -> {
          if (part instanceof Expression.SharedVariable variable) {
            return values.apply(variable.index());
          } else if (part instanceof Expression.Unary unary) {
            return unary(unary.operation(), unary.operand());
          } else if (part instanceof Expression.Binary binary) {
            return binary(binary.operation(), binary.left(), binary.right());
          }
          return part instanceof Expression.Conditional choice
              ? choice(choice.condition(), choice.then(), choice.otherwise())
              : part;
        });
  }

  static boolean is(Expression expression, int value) {
    return expression instanceof Constant constant && constant.value() == value;
  }
}
