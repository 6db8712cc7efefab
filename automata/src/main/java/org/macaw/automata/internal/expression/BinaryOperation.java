package org.macaw.automata.internal.expression;

/** The functions of two numbers. An undefined operand never turns into a truth value. */
public enum BinaryOperation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  MOD,
  MIN,
  MAX,
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,
  AND,
  OR;

  /** Tells whether its value is a truth. */
  public boolean isCondition() {
    return compareTo(EQUAL) >= 0;
  }

  /** Tells whether the left operand settles the value, so that the right one is not read. */
  public boolean isDecidedBy(double left) {
    return this == AND ? left == 0 : this == OR && left != 0;
  }

  /** Applies the function. */
  public double apply(double x, double y) {
    return switch (this) {
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case POWER -> Math.pow(x, y);
      case MOD -> x - y * Math.floor(x / y);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case EQUAL -> truth(x == y, x, y);
      case NOT_EQUAL -> truth(x != y, x, y);
      case LESS -> truth(x < y, x, y);
      case LESS_OR_EQUAL -> truth(x <= y, x, y);
      case GREATER -> truth(x > y, x, y);
      case GREATER_OR_EQUAL -> truth(x >= y, x, y);
      case AND -> x == 0 ? 0 : truth(y != 0, x, y);
      case OR -> x != 0 ? truth(true, x, x) : truth(y != 0, x, y);
    };
  }

  private static double truth(boolean holds, double x, double y) {
    return Double.isNaN(x) || Double.isNaN(y) ? Double.NaN : holds ? 1 : 0;
  }
}
