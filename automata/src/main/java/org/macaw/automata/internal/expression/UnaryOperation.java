package org.macaw.automata.internal.expression;

/** The functions of one number. */
public enum UnaryOperation {
  NEGATE,
  NOT,
  ABS,
  FLOOR,
  CEIL,
  SQRT,
  EXP,
  LOG;

  /** Applies the function. */
  public double apply(double x) {
    return switch (this) {
      case NEGATE -> -x;
      case NOT -> Double.isNaN(x) ? x : x == 0 ? 1 : 0;
      case ABS -> Math.abs(x);
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
    };
  }
}
