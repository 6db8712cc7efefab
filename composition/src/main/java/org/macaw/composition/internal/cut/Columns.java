package org.macaw.composition.internal.cut;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.macaw.automata.internal.expression.Expression;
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
      List<Expression> read = List.of(statistic.operand());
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
    if (own.isEmpty()) {
      return false;
    }
    double[] column = cut.chain.observations().column(statistic);
    if (Doubles.min(column) < Doubles.max(column)) {
      return false;
    }
    int[] corner = new int[cut.dimensions()];
    for (int d = 0; d < corner.length; d++) {
      int threshold = own.highest(cut.walker.counted(d));
      corner[d] = threshold == 0 ? 0 : Math.min(threshold, ceilings.applyAsInt(d));
      cut.require(d, corner[d]);
    }
    return !cut.holds(corner);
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
