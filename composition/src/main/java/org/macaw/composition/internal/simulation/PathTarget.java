package org.macaw.composition.internal.simulation;

import java.util.List;

/** Decides how many paths from the start each stream runs, from one round to the next. */
final class PathTarget {

  private static final double MOST_GROWTH = 8;
  private static final double FEWEST_PATHS_EACH = 32;

  /** Aiming beyond the need keeps a run from ending just when its spread happens to look small. */
  private static final double MARGIN = 1.3;

  private final EventBudget effort;
  private final double precision;

  /** Whether an earlier sample predicted that this many paths would reach the precision. */
  private boolean predicted;

  PathTarget(EventBudget effort, double precision) {
    this.effort = effort;
    this.precision = precision;
  }

  /**
   * Returns the same number if the intervals are narrow enough, or not worth more work.
   *
   * @param blind whether some step has hardly been seen, which is worth the budget's patience
   */
  long next(long pathsEach, double work, List<Interval> intervals, boolean blind) {
    double room = effort.most() / work;
    double need =
        Math.max(
            FEWEST_PATHS_EACH / pathsEach, (blind ? effort.patience() : effort.least()) / work);
    for (Interval interval : intervals) {
      double factor = Math.pow(interval.excess(precision), 2);
      need = Math.max(need, factor <= room ? factor : effort.patience() / work);
    }
    if ((need <= 1 && predicted) || room < MARGIN) {
      return pathsEach;
    }
    double growth = Math.min(Math.min(MARGIN * need, MOST_GROWTH), room);
    predicted = growth >= need;
    return (long) Math.ceil(pathsEach * growth);
  }
}
