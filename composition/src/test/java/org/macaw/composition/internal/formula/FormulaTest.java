package org.macaw.composition.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.problem.Location;

/** Compiling and folding change neither the value of an expression nor its faults. */
class FormulaTest {
  private static final int EXPRESSIONS = Integer.getInteger("macaw.expressions", 150);
  private static final int CELLS = 3;
  private static final Location HERE = new Location("test", 1, 1, "");
  private static final double[] NUMBERS = {
    0, -0.0, 1, 1, 2, 3, -1, 0.5, 1e300, Double.POSITIVE_INFINITY, Double.NaN
  };

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aSumTooLongToCompileKeepsItsValueWhenHot() {
    int[] cells = IntStream.range(0, 500).toArray();
    List<Expression> terms = new ArrayList<>(List.of(new Expression.Constant(0.5)));
    IntStream.of(cells).forEach(cell -> terms.add(new Expression.SharedVariable(cell)));
    Formula sum = new Formula(Algebra.sum(terms));

    for (int use = 0; use <= Formula.HOT; use++) {
      assertThat(sum.value(cells)).isEqualTo(499 * 250 + 0.5);
    }
  }

  @Test
  void aFormulaInUseHasTheValuesAndFaultsOfItsExpression() {
    for (int n = 0; n < EXPRESSIONS; n++) {
      Expression expression = expression(random.nextInt(1, 5));
      List<Formula> formulas = List.of(new Formula(expression), new Formula(folded(expression)));
      for (int use = 0; use < Formula.HOT; use++) {
        formulas.forEach(formula -> formula.valueOrNaN(new int[CELLS]));
      }
      for (int state = 0; state < 20; state++) {
        int[] cells = random.ints(CELLS, -1, 4).toArray();
        String truth = outcome(() -> evaluate(expression, cells));
        for (Formula formula : formulas) {
          assertThat(outcome(() -> formula.value(cells))).as("%s", expression).isEqualTo(truth);
          // The code gives up at a NaN that it tests, though a power of 0 may turn that into 1.
          assertThat(outcome(() -> formula.valueOrNaN(cells)))
              .as("%s", expression)
              .isIn(
                  truth.startsWith("fault") ? "NaN" : truth,
                  expression.toString().contains("POWER") ? "NaN" : truth);
        }
      }
    }
  }

  private static Expression folded(Expression expression) {
    return Expressions.fold(expression, FormulaTest::folded);
  }

  private static String outcome(DoubleSupplier value) {
    try {
      return Double.toString(value.getAsDouble());
    } catch (RuleViolation fault) {
      return "fault: " + fault.getMessage();
    }
  }

  private static double evaluate(Expression expression, int[] cells) {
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

  private Expression expression(int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return random.nextBoolean()
          ? new Expression.SharedVariable(random.nextInt(CELLS))
          : new Expression.Constant(NUMBERS[random.nextInt(NUMBERS.length)]);
    }
    List<Expression> parts = Stream.generate(() -> expression(depth - 1)).limit(4).toList();
    return switch (random.nextInt(10)) {
      case 0, 1 -> new Expression.Unary(pick(UnaryOperation.values()), parts.get(0));
      case 2 -> new Expression.Conditional(parts.get(0), parts.get(1), parts.get(2));
      case 3 ->
          new Expression.Element("a", parts.subList(1, random.nextInt(1, 5)), parts.get(0), HERE);
      case 4 -> new Expression.Within(parts.get(0), 0, random.nextInt(4), "outside: ", HERE);
      case 5 ->
          new Expression.Binary(
              random.nextBoolean() ? BinaryOperation.AND : BinaryOperation.OR,
              parts.get(0),
              parts.get(1));
      default -> new Expression.Binary(pick(BinaryOperation.values()), parts.get(0), parts.get(1));
    };
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
