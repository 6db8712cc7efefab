package org.macaw.composition.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import com.google.common.primitives.Doubles;
import org.macaw.automata.internal.expression.Expression;
import java.util.function.IntUnaryOperator;
import java.util.List;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.chain.Thresholds;
/** What the rows of a cut add to each statistic, and which statistics it has yet to see move. */
final class Columns {
  private final Cut cut;
  private final List<Statistic> statistics;
  private final List<Thresholds> thresholds = new ArrayList<>();

  Columns(Cut cut, List<Statistic> statistics) {
    this.cut = cut;
    this.statistics = statistics;
    for (Statistic statistic : statistics) {
      List<Expression> read = new ArrayList<>();
      if (statistic instanceof Statistic.Mean mean) {
        read.add(mean.of());
      } else if (statistic instanceof Statistic.Variance variance) {
        read.add(variance.of());
      }
      thresholds.add(new Thresholds(cut.walker.rules().components(), read));
    }
  }

  /** Returns for each row how far it alone would take a statistic from its value. */
  double[] deviations(int statistic, double[] probabilities) {
    double[] column = cut.chain.observations().column(statistic);
    center(column, probabilities);
    if (statistics.get(statistic) instanceof Statistic.Variance) {
      Arrays.setAll(column, row -> column[row] * column[row]);
      center(column, probabilities);
    }
    Arrays.setAll(column, row -> Math.abs(column[row]));
    return column;
  }

  /** Returns a limit on what any one row adds to a statistic. */
  double largest(int statistic) {
    double largest =
        Arrays.stream(cut.chain.observations().column(statistic)).map(Math::abs).max().orElse(0);
    return statistics.get(statistic) instanceof Statistic.Variance
        ? 4 * largest * largest
        : largest;
  }

  /**
   * Tells whether a statistic such as {@code prob(count(Q) > 400)} is the same in all rows only
   * because the cut is too low. If so, the cut is asked to grow.
   *
   * @param ceilings for each level, a height that it is not known to pass
   */
  boolean isUnseen(int statistic, IntUnaryOperator ceilings) {
    Thresholds own = thresholds.get(statistic);
    if (own.size() == 0) {
      return false;
    }
    double[] column = cut.chain.observations().column(statistic);
    if (Doubles.min(column) < Doubles.max(column)) {
      return false;
    }
    // A simplex holds the corner where several conditions meet once it is that many times as high.
    boolean unseen = false;
    for (int d = 0; d < cut.dimensions(); d++) {
      long height = (long) own.highest(cut.walker.counted(d)) * own.size();
      unseen |= !cut.require(d, (int) Math.min(height, ceilings.applyAsInt(d)));
    }
    return unseen;
  }

  private static void center(double[] column, double[] probabilities) {
    double mean = 0;
    for (int row = 0; row < column.length; row++) {
      mean += probabilities[row] > 0 ? probabilities[row] * column[row] : 0;
    }
    for (int row = 0; row < column.length; row++) {
      column[row] -= mean;
    }
  }
}
