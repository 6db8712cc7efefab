package org.macaw.mva.internal.equivalence;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.SolveException;
import org.macaw.mva.internal.network.Distribution;

/**
 * Disaggregation. Whatever a measure reads inside a subnet becomes its conditional mean given the
 * jobs at the equivalent station, so the measures of the reduced network are those of the whole.
 */
final class Disaggregation {
  /** The most numbers in the tables of one expression that reads both sides of the border. */
  private static final int MOST_ENTRIES = 2_000_000;

  private final Equivalent equivalent;
  private final Region region;
  private final List<Statistic> statistics = new ArrayList<>();

  /** An expression reads too many counts together for their joint distribution to be listed. */
  static final class TooEntangled extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  Disaggregation(Equivalent equivalent) {
    this.equivalent = equivalent;
    region = equivalent.region;
  }

  Measures measures() {
    Measures old = region.network().measures();
    Map<Integer, Expression> lifted = new HashMap<>();
    List<Measure> measures = new ArrayList<>();
    for (Measure measure : old.measures()) {
      try {
        Expression formula =
            Expressions.rewrite(
                measure.formula(),
                part ->
                    part instanceof Expression.StatisticValue value
                        ? lifted.computeIfAbsent(
                            value.index(), index -> lift(old.statistics().get(index)))
                        : part);
        measures.add(new Measure(measure.key(), formula, measure.shown()));
      } catch (TooEntangled e) {
        throw new SolveException(
            SolveException.Reason.LIMIT,
            "fes cannot give %s: the counts that it reads in subnet '%s' have too many joint values; leave it out with --measure, or use the method simulate"
                .formatted(measure.key(), equivalent.name()));
      }
    }
    return new Measures(List.copyOf(statistics), measures);
  }

  private Expression lift(Statistic statistic) {
    Expression operand = statistic.operand();
    if (region.isInnerWork(statistic)) {
      return valueOf(new Statistic.Mean(equivalent.lookUp(equivalent.interior.work(statistic))));
    } else if (!readsInside(operand)) {
      return valueOf(statistic);
    }
    Expression mean = valueOf(new Statistic.Mean(expected(operand)));
    if (statistic instanceof Statistic.Mean) {
      return mean;
    }
    Expression square = valueOf(new Statistic.Mean(expected(Algebra.square(operand))));
    return Algebra.binary(
        BinaryOperation.MAX,
        Algebra.binary(BinaryOperation.SUBTRACT, square, Algebra.square(mean)),
        Expression.ZERO);
  }

  private Expression valueOf(Statistic statistic) {
    if (!statistics.contains(statistic)) {
      statistics.add(statistic);
    }
    return new Expression.StatisticValue(statistics.indexOf(statistic));
  }

  private boolean readsInside(Expression expression) {
    return !region.innerCounts(expression).isEmpty();
  }

  /** Averages over the inside of the subnet, for a given state of the reduced network. */
  private Expression expected(Expression expression) {
    List<Expression.JobCount> inner = region.innerCounts(expression);
    if (inner.isEmpty()) {
      return expression;
    } else if (Expressions.isLinear(expression, this::readsInside)) {
      return Expressions.fold(expression, this::expected);
    } else if (inner.equals(Distribution.countsIn(expression))) {
      return equivalent.lookUp(equivalent.interior.mean(expression, equivalent.lattice));
    } else if (expression instanceof Expression.Conditional choice
        && !readsInside(choice.condition())) {
      return new Expression.Conditional(
          choice.condition(), expected(choice.then()), expected(choice.otherwise()));
    }
    return byCases(expression, inner);
  }

  /** Sums an expression that reads both sides of the border over the values of its inner counts. */
  private Expression byCases(Expression expression, List<Expression.JobCount> inner) {
    int vectors = equivalent.lattice.size();
    long size = vectors + size(expression);
    Map<List<Integer>, double[]> cases = new LinkedHashMap<>();
    equivalent.interior.forEach(
        inner,
        values -> {
          double[] chances =
              cases.computeIfAbsent(Ints.asList(values), absent -> new double[vectors]);
          if (cases.size() * size > MOST_ENTRIES) {
            throw new TooEntangled();
          }
          return (vector, probability) -> chances[vector] += probability;
        });
    List<Expression> terms = new ArrayList<>();
    cases.forEach(
        (values, chances) -> {
          Expression chance = equivalent.lookUp(chances);
          Expression value =
              Expressions.rewrite(
                  expression,
                  part ->
                      part instanceof Expression.JobCount && inner.contains(part)
                          ? Algebra.constant(values.get(inner.indexOf(part)))
                          : part);
          // A case that cannot occur may well divide by zero.
          terms.add(
              new Expression.Conditional(
                  chance,
                  Algebra.binary(BinaryOperation.MULTIPLY, chance, value),
                  Expression.ZERO));
        });
    return Algebra.sum(terms);
  }

  private static long size(Expression expression) {
    return 1 + Expressions.operands(expression).stream().mapToLong(Disaggregation::size).sum();
  }
}
