package org.macaw.composition.internal.formula;

import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.problem.Location;

/**
 * An expression that reads nothing but the cells of a state, which it names as shared variables.
 * Threads may share it.
 */
public final class Formula {
  /** A formula as machine code runs it. It is no interface, since those are slower to call. */
  abstract static class Code {
    /** Returns the value, or NaN for a fault. */
    abstract double run(int[] cells);
  }

  /** Stands in for the code of a formula that is too long to compile. */
  private final class Interpreted extends Code {
    @Override
    double run(int[] cells) {
      return interpretOrNaN(cells);
    }
  }

  /** Compiling costs about as much as this many interpretations. */
  static final int HOT = 1_000;

  private final Expression expression;
  private final double constant;

  // Threads race on these two, and at worst compile twice.
  private @Nullable Code code;
  private int uses;

  public Formula(Expression expression) {
    this.expression = expression;
    constant = expression instanceof Expression.Constant known ? known.value() : Double.NaN;
  }

  public Expression expression() {
    return expression;
  }

  /** Returns its value if that is the same in every state, and otherwise NaN. */
  public double constant() {
    return constant;
  }

  /**
   * Returns its value in a state.
   *
   * @throws RuleViolation if an index or a value is out of its range
   */
  public double value(int[] cells) {
    double value = valueOrNaN(cells);
    return Double.isNaN(value) ? interpret(cells) : value;
  }

  /** Returns its value in a state, or NaN for a fault. */
  public double valueOrNaN(int[] cells) {
    Code compiled = code;
    if (compiled != null) {
      return compiled.run(cells);
    }
    return Double.isNaN(constant) ? warmUp(cells) : constant;
  }

  private double warmUp(int[] cells) {
    if (++uses >= HOT) {
      code =
          FormulaCompiler.compile(expression)
              .orElseGet(
                  () -> LongSum.isSum(expression) ? new LongSum(expression) : new Interpreted());
    }
    return interpretOrNaN(cells);
  }

  private double interpretOrNaN(int[] cells) {
    try {
      return interpret(cells);
    } catch (RuleViolation fault) {
      return Double.NaN;
    }
  }

  private double interpret(int[] cells) {
    return Expressions.evaluate(
        expression,
        new Expressions.Environment() {
          @Override
          public double leaf(Expression cell) {
            return cells[((Expression.SharedVariable) cell).index()];
          }

          @Override
          public double outOfRange(String complaint, double value, Location location) {
            throw new RuleViolation(complaint + RuleViolation.number(value), location);
          }
        });
  }
}
