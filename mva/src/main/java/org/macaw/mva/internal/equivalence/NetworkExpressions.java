package org.macaw.mva.internal.equivalence;

import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.result.MeasureKey;

/** Builds and reads the expressions of a network. */
final class NetworkExpressions {
  private NetworkExpressions() {}

  static Expression number(double value) {
    return new Expression.Constant(value);
  }

  /** Applies an operation, at once if both operands are constants. */
  static Expression apply(BinaryOperation operation, Expression left, Expression right) {
    return left instanceof Expression.Constant a && right instanceof Expression.Constant b
        ? number(operation.apply(a.value(), b.value()))
        : new Expression.Binary(operation, left, right);
  }

  static Expression times(double factor, Expression value) {
    return apply(BinaryOperation.MULTIPLY, number(factor), value);
  }

  /** Adds by halves, so that a long sum stays shallow. */
  static Expression sum(List<Expression> terms) {
    if (terms.size() <= 1) {
      return terms.isEmpty() ? Expression.ZERO : terms.get(0);
    }
    int half = terms.size() / 2;
    return apply(
        BinaryOperation.ADD, sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
  }

  /** Returns the expression of a mean or a variance, and otherwise a constant. */
  static Expression operand(Statistic statistic) {
    if (statistic instanceof Statistic.Mean mean) {
      return mean.of();
    }
    return statistic instanceof Statistic.Variance variance ? variance.of() : Expression.ZERO;
  }

  /** Returns one measure for each statistic, named by its position. */
  static Measures measuresOf(List<Statistic> statistics) {
    return new Measures(
        statistics,
        IntStream.range(0, statistics.size())
            .mapToObj(
                s ->
                    new Measure(
                        MeasureKey.of("statistic", Integer.toString(s)),
                        new Expression.StatisticValue(s),
                        true))
            .toList());
  }
}
