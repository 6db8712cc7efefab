package org.macaw.cli.internal.report;

import java.util.List;
import java.util.stream.Stream;
import org.macaw.automata.result.Estimate;

/**
 * The numbers of one chart.
 *
 * @param unit what follows each value, such as a percent sign
 * @param categories the names of the bars; none if the series are curves over the {@link Domain}
 */
record Chart(String title, String unit, List<String> categories, List<Series> series) {

  /** A value for each category, or each point of the domain. */
  record Series(String name, List<Mark> marks) {}

  /** A value and its absolute error. Only finite ones are drawn. */
  record Mark(double value, double error) {
    static final Mark NONE = new Mark(Double.NaN, Double.NaN);

    static Mark of(Estimate estimate) {
      return new Mark(estimate.value().orElse(Double.NaN), estimate.error().orElse(Double.NaN));
    }
  }

  /** Tells whether there is nothing to draw. */
  boolean blank() {
    return marks().noneMatch(mark -> Double.isFinite(mark.value()));
  }

  boolean hasErrors() {
    return marks().anyMatch(mark -> mark.error() > 0);
  }

  int size() {
    return series.stream().mapToInt(each -> each.marks().size()).sum();
  }

  private Stream<Mark> marks() {
    return series.stream().flatMap(each -> each.marks().stream());
  }
}
