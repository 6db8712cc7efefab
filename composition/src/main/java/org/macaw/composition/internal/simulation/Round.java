package org.macaw.composition.internal.simulation;

import java.util.List;
import java.util.Locale;

/**
 * One look at the streams, for the explanation.
 *
 * @param work all that was spent up to it
 * @param verdict what it showed
 */
record Round(long paths, double length, long work, String verdict) {
  static Round of(SimulationSample sample, String verdict) {
    return new Round(sample.census().paths(), sample.horizon().length(), sample.work(), verdict);
  }

  static Round of(SimulationSample sample, List<Interval> intervals, double precision) {
    long reached = intervals.stream().filter(interval -> interval.excess(precision) <= 1).count();
    return of(sample, reached + " of " + intervals.size() + " measures within the precision");
  }

  List<String> cells() {
    return List.of(
        Long.toString(paths),
        String.format(Locale.ROOT, "%.4g", length),
        Long.toString(work),
        verdict);
  }
}
