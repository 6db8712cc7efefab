package org.macaw.cli.internal.report;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.Comparison;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.Tail;
import org.macaw.cli.internal.report.Chart.Series;

/** Draws the tails of times on a logarithmic scale, with their percentiles marked. */
final class TailCharts {
  private static final int MOST_CURVES = 8;

  /** Enough digits for any percentile, and few enough to hide the rounding of 1 - p. */
  private static final MathContext PERCENTILE_DIGITS = new MathContext(13);

  private TailCharts() {}

  /** Puts the times that differ only in their indexes into one chart. */
  static List<Chart> of(Result result) {
    List<Chart> charts = new ArrayList<>();
    for (List<Tail> alike :
        Multimaps.asMap(Multimaps.index(result.tails(), TailCharts::family)).values()) {
      for (List<Tail> some : Lists.partition(alike, MOST_CURVES)) {
        List<Series> series = new ArrayList<>();
        some.forEach(tail -> series.addAll(series(tail.name(), tail)));
        charts.add(chart(some.size() == 1 ? some.get(0).name() : family(some.get(0)), series));
      }
    }
    return charts;
  }

  /** Gives each time a chart, with a curve for each method. */
  static List<Chart> of(Comparison comparison) {
    Map<String, List<Series>> byTime = new LinkedHashMap<>();
    for (Result result : comparison.results()) {
      for (Tail tail : result.tails()) {
        byTime
            .computeIfAbsent(tail.name(), name -> new ArrayList<>())
            .addAll(series(result.method(), tail));
      }
    }
    return byTime.entrySet().stream().map(one -> chart(one.getKey(), one.getValue())).toList();
  }

  private static String family(Tail tail) {
    return tail.name().replaceAll("\\[[^\\]\\[]*]", "");
  }

  private static Chart chart(String name, List<Series> series) {
    Chart.Plane plane = new Chart.Plane("time", "probability of a longer time", true, List.of());
    return new Chart("Tail of " + name, "", List.of(), series, plane);
  }

  private static List<Series> series(String name, Tail tail) {
    List<String> labels = tail.quantiles().stream().map(TailCharts::percentile).toList();
    return List.of(
        series(name, tail.curve(), List.of(), true), series(name, tail.quantiles(), labels, false));
  }

  private static Series series(
      String name, List<Tail.Point> points, List<String> labels, boolean joined) {
    return new Series(
        name,
        points.stream().map(point -> new Chart.Mark(point.probability(), Double.NaN)).toList(),
        new Chart.Places(points.stream().map(Tail.Point::time).toList(), labels, joined));
  }

  private static String percentile(Tail.Point point) {
    BigDecimal percent = new BigDecimal(100 * (1 - point.probability()), PERCENTILE_DIGITS);
    return "p" + percent.stripTrailingZeros().toPlainString();
  }
}
