package org.macaw.automata.internal.model;

import java.util.List;

/** The measures of a model, and the distinct statistics that they read. */
public record Measures(List<Statistic> statistics, List<Measure> measures) {
  /** Returns these measures, all shown, with only the statistics that they read. */
  public Measures withoutUnreadStatistics() {
    return MeasureSelection.selectAll(this);
  }
}
