package org.macaw.formats.internal.prism;

import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.automata.internal.expression.Expression;

/**
 * An expression with its type in PRISM.
 *
 * @param size its operations and operands, counting a formula each time that it is used
 * @param depth how deeply they nest
 */
record TypedExpression(Type type, Expression expression, long size, int depth) {
  static TypedExpression leaf(Type type, Expression expression) {
    return new TypedExpression(type, expression, 1, 1);
  }

  static TypedExpression constant(Type type, double value) {
    return leaf(type, new Expression.Constant(value));
  }

  /** Returns the result of an operation. An integer that overflows has no value. */
  static TypedExpression of(Type type, Expression expression, List<TypedExpression> operands) {
    if (expression instanceof Expression.Constant constant) {
      double value = constant.value();
      return constant(type, type == Type.INT && value != (int) value ? Double.NaN : value);
    }
    long size = 1;
    int depth = 0;
    for (TypedExpression operand : operands) {
      size += operand.size;
      depth = Math.max(depth, operand.depth);
    }
    return new TypedExpression(type, expression, size, depth + 1);
  }

  TypedExpression as(Type wanted, ParserRuleContext syntax) {
    if (!wanted.accepts(type)) {
      throw SourceLocations.error(
          syntax,
          "expected " + (wanted == Type.DOUBLE ? "a number" : wanted) + ", but this is " + type);
    }
    return new TypedExpression(wanted, expression, size, depth);
  }

  /** Returns the value of what must be a constant. */
  double value(ParserRuleContext syntax) {
    if (!(expression instanceof Expression.Constant constant)) {
      throw SourceLocations.error(syntax, "this must be constant, but it depends on the state");
    }
    if (Double.isNaN(constant.value())) {
      throw SourceLocations.error(
          syntax, "this has no value: an integer overflows, or an operation is undefined");
    }
    return constant.value();
  }
}
