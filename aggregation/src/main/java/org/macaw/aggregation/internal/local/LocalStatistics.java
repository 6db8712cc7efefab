package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Statistic;

/** Reads each statistic from the view in whose middle its parts lie. A sum is read term by term. */
final class LocalStatistics {
  /** A state that is left at once has less probability than this. */
  static final double VANISHING = 1e-6;

  private final LocalViews level;

  private LocalStatistics(LocalViews level) {
    this.level = level;
  }

  /** Returns the sets of parts whose joint distribution some statistics need. */
  static List<int[]> jointParts(Decomposition model, List<Statistic> statistics) {
    List<int[]> sets = new ArrayList<>();
    for (Statistic statistic : statistics) {
      if (statistic instanceof Statistic.Mean mean) {
        byTerms(mean.of(), term -> sets.add(model.partsOf(term)) ? 1 : 0);
      } else if (statistic instanceof Statistic.Variance variance) {
        sets.add(model.partsOf(variance.of()));
      }
    }
    sets.removeIf(parts -> parts.length < 2);
    return sets;
  }

  /** Returns the statistics, with NaN for one whose parts no view holds. */
  static double[] of(LocalViews level, List<Statistic> statistics) {
    LocalStatistics reader = new LocalStatistics(level);
    double[] values = new double[statistics.size()];
    for (RuleGroup group : level.model.groups) {
      if (group.moves.values().stream()
          .flatMap(List::stream)
          .anyMatch(move -> move.counters().length > 0)) {
        LocalView view = level.home(group.parts).orElseThrow();
        view.count(group, level.balances.get(view.index), values);
      }
    }
    for (int s = 0; s < values.length; s++) {
      if (statistics.get(s) instanceof Statistic.Mean mean) {
        values[s] = byTerms(mean.of(), term -> reader.mean(term, value -> value));
      } else if (statistics.get(s) instanceof Statistic.Variance variance) {
        double mean = reader.mean(variance.of(), value -> value);
        values[s] = reader.mean(variance.of(), value -> (value - mean) * (value - mean));
      }
    }
    return values;
  }

  private static double byTerms(Expression expression, ToDoubleFunction<Expression> meanOfTerm) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value();
    } else if (expression instanceof Expression.Binary binary && Expressions.isLinear(binary)) {
      return binary
          .operation()
          .apply(byTerms(binary.left(), meanOfTerm), byTerms(binary.right(), meanOfTerm));
    }
    return meanOfTerm.applyAsDouble(expression);
  }

  private double mean(Expression expression, DoubleUnaryOperator of) {
    int[] parts = level.model.partsOf(expression);
    LocalView view = level.home(parts).orElse(null);
    if (view == null) {
      return Double.NaN;
    }
    ToDoubleFunction<IntArrayList> function = level.model.function(expression);
    double[] sum = {0};
    view.marginal(
        parts,
        level.probabilities(view),
        (state, chance) -> {
          double value = of.applyAsDouble(function.applyAsDouble(state));
          // A formula may have no value in a state that is left at once.
          sum[0] += Double.isFinite(value) || chance > VANISHING ? chance * value : 0;
        });
    return sum[0];
  }
}
