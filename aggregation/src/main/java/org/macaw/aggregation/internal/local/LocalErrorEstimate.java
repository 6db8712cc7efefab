package org.macaw.aggregation.internal.local;

import java.util.Arrays;
import java.util.List;
import org.macaw.automata.internal.model.Measures;

/**
 * Estimates the error of each measure from how far it moved between the last sizes of view. The
 * constants are fitted by {@code benchmarks/run calibration}.
 */
final class LocalErrorEstimate {
  private static final double FROM_LAST_GAP = 0.5;
  private static final double FROM_GAP_BEFORE = 0.05;

  /** A gap can vanish by chance, so each takes a share of those of like and of all measures. */
  private static final double FROM_FAMILY = 0.5;

  private static final double FROM_ALL = 0.12;
  private static final double FLOOR = 2e-4;

  private LocalErrorEstimate() {}

  /**
   * Returns the relative errors of the last level.
   *
   * @param neighbours the most that one part has
   * @param whole whether its views have no borders, and so are exact but for their cuts
   */
  static double[] of(
      Measures measures, List<LocalApproximation.Level> levels, int neighbours, boolean whole) {
    int last = levels.size() - 1;
    LocalApproximation.Level top = levels.get(last);
    double[] errors = new double[measures.measures().size()];
    Arrays.fill(errors, FLOOR + top.mismatch() + top.beyondCut());
    // Around a hub, each neighbour that no view has taken in may matter as much as the last did.
    double left = Math.max(1, neighbours + 1 - top.size());
    for (int back = 0; back < Math.min(2, last) && !whole; back++) {
      double[] gaps =
          RelativeGaps.between(
              measures,
              levels.get(last - back).statistics(),
              levels.get(last - back - 1).statistics(),
              FROM_FAMILY,
              FROM_ALL);
      for (int m = 0; m < errors.length; m++) {
        errors[m] += left * (back == 0 ? FROM_LAST_GAP : FROM_GAP_BEFORE) * gaps[m];
      }
    }
    return errors;
  }
}
