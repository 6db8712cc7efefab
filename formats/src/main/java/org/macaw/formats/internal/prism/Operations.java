package org.macaw.formats.internal.prism;

import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.UnaryOperation;

/** The meaning and the types of PRISM's operators and functions. */
final class Operations {
  private static final Expression UNDEFINED = new Expression.Constant(Double.NaN);

  private Operations() {}

  static TypedExpression prefix(String operator, TypedExpression operand, ParserRuleContext at) {
    boolean not = operator.equals("!");
    require(not ? Type.BOOL : Type.DOUBLE, operator, List.of(operand), at);
    UnaryOperation operation = not ? UnaryOperation.NOT : UnaryOperation.NEGATE;
    return TypedExpression.of(
        operand.type(), Folding.unary(operation, operand.expression()), List.of(operand));
  }

  static TypedExpression infix(
      String operator, TypedExpression left, TypedExpression right, ParserRuleContext at) {
    List<TypedExpression> both = List.of(left, right);
    Type operands =
        switch (operator) {
          case "&", "|", "=>", "<=>" -> Type.BOOL;
          case "=", "!=" -> left.type() == Type.BOOL ? Type.BOOL : Type.DOUBLE;
          case "mod" -> Type.INT;
          default -> Type.DOUBLE;
        };
    require(operands, operator, both, at);
    Type type =
        switch (operator) {
          case "+", "-", "*", "^", "pow", "mod", "min", "max" -> wider(left, right);
          case "/", "log" -> Type.DOUBLE;
          default -> Type.BOOL;
        };
    return TypedExpression.of(
        type, apply(operator, type, left.expression(), right.expression()), both);
  }

  private static Expression apply(String operator, Type type, Expression x, Expression y) {
    return switch (operator) {
      case "=>" -> Folding.binary(BinaryOperation.OR, Folding.unary(UnaryOperation.NOT, x), y);
      case "log" ->
          Folding.binary(
              BinaryOperation.DIVIDE,
              Folding.unary(UnaryOperation.LOG, x),
              Folding.unary(UnaryOperation.LOG, y));
      case "mod" ->
          definedIf(BinaryOperation.GREATER, y, Folding.binary(BinaryOperation.MOD, x, y));
      case "^", "pow" -> {
        Expression power = Folding.binary(BinaryOperation.POWER, x, y);
        yield type == Type.INT ? definedIf(BinaryOperation.GREATER_OR_EQUAL, y, power) : power;
      }
      default -> Folding.binary(operation(operator), x, y);
    };
  }

  private static Expression definedIf(BinaryOperation sign, Expression operand, Expression value) {
    return Folding.choice(Folding.binary(sign, operand, Expression.ZERO), value, UNDEFINED);
  }

  static BinaryOperation operation(String operator) {
    return switch (operator) {
      case "+" -> BinaryOperation.ADD;
      case "-" -> BinaryOperation.SUBTRACT;
      case "*" -> BinaryOperation.MULTIPLY;
      case "/" -> BinaryOperation.DIVIDE;
      case "min" -> BinaryOperation.MIN;
      case "max" -> BinaryOperation.MAX;
      case "=", "<=>" -> BinaryOperation.EQUAL;
      case "!=" -> BinaryOperation.NOT_EQUAL;
      case "<" -> BinaryOperation.LESS;
      case "<=" -> BinaryOperation.LESS_OR_EQUAL;
      case ">" -> BinaryOperation.GREATER;
      case ">=" -> BinaryOperation.GREATER_OR_EQUAL;
      case "&" -> BinaryOperation.AND;
      case "|" -> BinaryOperation.OR;
      default -> throw new IllegalArgumentException(operator);
    };
  }

  static TypedExpression choice(
      TypedExpression condition,
      TypedExpression then,
      TypedExpression otherwise,
      ParserRuleContext at) {
    require(Type.BOOL, "?", List.of(condition), at);
    if ((then.type() == Type.BOOL) != (otherwise.type() == Type.BOOL)) {
      throw SourceLocations.error(at, "one branch of '?' is a Boolean and the other a number");
    }
    return TypedExpression.of(
        wider(then, otherwise),
        Folding.choice(condition.expression(), then.expression(), otherwise.expression()),
        List.of(condition, then, otherwise));
  }

  static TypedExpression call(
      String function, List<TypedExpression> arguments, ParserRuleContext at) {
    require(Type.DOUBLE, function, arguments, at);
    return switch (function) {
      case "min", "max" -> chain(function, arguments, at);
      case "pow", "mod", "log" -> {
        requireCount(arguments.size() == 2, function, "two arguments", at);
        yield infix(function, arguments.get(0), arguments.get(1), at);
      }
      case "floor", "ceil", "round" -> {
        requireCount(arguments.size() == 1, function, "one argument", at);
        yield rounded(function, arguments.get(0));
      }
      default -> throw SourceLocations.error(at, "no function is called '" + function + "'");
    };
  }

  private static TypedExpression rounded(String function, TypedExpression argument) {
    Expression x = argument.expression();
    if (function.equals("round")) {
      x = Folding.binary(BinaryOperation.ADD, x, new Expression.Constant(0.5));
    }
    UnaryOperation direction = function.equals("ceil") ? UnaryOperation.CEIL : UnaryOperation.FLOOR;
    return TypedExpression.of(Type.INT, Folding.unary(direction, x), List.of(argument));
  }

  /** Applies an associative operator by halves, so that many operands make a shallow tree. */
  static TypedExpression chain(
      String operator, List<TypedExpression> operands, ParserRuleContext at) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.get(0)
        : infix(
            operator,
            chain(operator, operands.subList(0, half), at),
            chain(operator, operands.subList(half, operands.size()), at),
            at);
  }

  private static Type wider(TypedExpression left, TypedExpression right) {
    return left.type() == right.type() ? left.type() : Type.DOUBLE;
  }

  private static void requireCount(
      boolean right, String function, String count, ParserRuleContext at) {
    if (!right) {
      throw SourceLocations.error(at, "'" + function + "' takes " + count);
    }
  }

  private static void require(
      Type wanted, String operator, List<TypedExpression> operands, ParserRuleContext at) {
    for (TypedExpression operand : operands) {
      if (!wanted.accepts(operand.type())) {
        throw SourceLocations.error(
            at,
            "'"
                + operator
                + "' needs "
                + (wanted == Type.DOUBLE ? "a number" : wanted)
                + " here, not "
                + operand.type());
      }
    }
  }
}
