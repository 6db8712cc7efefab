package org.macaw.aggregation.internal.local;

import java.util.ArrayList;
import java.util.List;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.estimate.ErrorEstimate.Term;
import org.macaw.aggregation.internal.estimate.RelativeGaps;
import org.macaw.automata.internal.model.Measures;

/**
 * Estimates the error of each measure from how far it moved between the last sizes of view, and
 * from what no size shows: the {@link Races} that no view holds, and the {@link ForgottenOrder}.
 * The weights are fitted by {@code benchmarks/run calibration --fit}.
 */
final class LocalErrorEstimate {
  /** What the iteration leaves even in a view of the whole model. It is not fitted. */
  private static final double FLOOR = 0.00016;

  // The fit trades these two against each other, and its result moves a little from run to run.
  private static final double FROM_LAST_GAP = 0.98;
  private static final double FROM_GAP_BEFORE = 0.053;

  /** Above the fitted weight, which leaves out the worst measure of a busy queue too often. */
  private static final double FROM_MIXING = 0.03;

  /** Above its fit, since the few times that need it are otherwise far off. */
  private static final double FROM_SLOWNESS = 0.5;

  private LocalErrorEstimate() {}

  /**
   * Returns the errors of the last level.
   *
   * @param neighbours the most that one part has
   * @param whole whether its views have no borders, and so are exact but for their cuts
   */
  static ErrorEstimate of(
      Measures measures, List<LocalLevel> levels, int neighbours, boolean whole) {
    ErrorEstimate plain = ofMeans(measures, levels, neighbours, whole);
    if (whole || !measures.hasTimes()) {
      return plain;
    }
    // A border has no memory, so views of all sizes miss a long delay outside them that makes a
    // tail.
    LocalLevel top = levels.get(levels.size() - 1);
    RelativeGaps slowness = new RelativeGaps(measures, top.statistics(), top.slow());
    return new ErrorEstimate(
        "percentiles by local views",
        plain::relativeError,
        List.of(new Term("slowness", FROM_SLOWNESS, slowness::own)));
  }

  private static ErrorEstimate ofMeans(
      Measures measures, List<LocalLevel> levels, int neighbours, boolean whole) {
    int last = levels.size() - 1;
    LocalLevel top = levels.get(last);
    // Around a hub, each neighbour that no view has taken in may matter as much as the last did.
    double left = Math.max(1, neighbours + 1 - top.size());
    List<Term> terms = new ArrayList<>();

    if (last >= 1 && !whole) {
      RelativeGaps gaps = gapsUpTo(last, measures, levels);
      terms.add(new Term("last gap", FROM_LAST_GAP, m -> left * gaps.pooled(m)));
    }
    if (last >= 2 && !whole) {
      RelativeGaps gaps = gapsUpTo(last - 1, measures, levels);
      terms.add(new Term("gap before", FROM_GAP_BEFORE, m -> left * gaps.own(m)));
    }

    terms.add(new Term("mixing", FROM_MIXING, m -> Math.sqrt(top.mixing())));
    // Races count in full. Too few random models end with one for a fit to give them a steady
    // weight.
    return new ErrorEstimate(
        whole && top.mixing() == 0 ? ErrorEstimate.EXACT : "local views",
        m -> FLOOR + top.mismatch() + top.races() + top.beyondCut(),
        terms);
  }

  private static RelativeGaps gapsUpTo(int level, Measures measures, List<LocalLevel> levels) {
    return new RelativeGaps(
        measures, levels.get(level).statistics(), levels.get(level - 1).statistics());
  }
}
