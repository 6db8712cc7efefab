package org.macaw.cli.internal.report;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.result.Estimate;

/**
 * The numbers of one chart.
 *
 * @param unit what follows each value, such as a percent sign
 * @param categories the names of the bars; none if the series are curves over the {@link Domain}
 * @param plane the axes, if the series have places of their own instead
 */
record Chart(
    String title,
    String unit,
    List<String> categories,
    List<Series> series,
    @Nullable Plane plane) {
  Chart(String title, String unit, List<String> categories, List<Series> series) {
    this(title, unit, categories, series, null);
  }

  /**
   * A value for each category, each point of the domain, or each of its own places. Series of one
   * name have one colour.
   */
  record Series(String name, List<Mark> marks, @Nullable Places places) {
    Series(String name, List<Mark> marks) {
      this(name, marks, null);
    }
  }

  /**
   * Where the marks of a series stand on the horizontal axis.
   *
   * @param labels the words beside each mark, or none
   * @param joined whether they make a line
   */
  record Places(List<Double> across, List<String> labels, boolean joined) {}

  /** The names of two axes, and the horizontal lines to draw. */
  record Plane(String across, String up, boolean logarithmic, List<Level> levels) {}

  /** A horizontal line. */
  record Level(String label, double value) {}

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
