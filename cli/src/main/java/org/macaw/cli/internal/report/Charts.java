package org.macaw.cli.internal.report;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.macaw.Comparison;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.cli.internal.report.Chart.Mark;
import org.macaw.cli.internal.report.Chart.Series;

/** Sorts measures into charts. Those of one name share a unit, and so an axis. */
final class Charts {
  private static final int MOST_BARS = 24;
  private static final int MOST_CURVES = 8;

  /** Some measures that one chart shows. */
  private record Family(String title, List<MeasureKey> keys) {}

  private Charts() {}

  /** Returns bars of the values, with a series for each result. */
  static List<Chart> values(List<Result> results) {
    return bars(results, "", "", Mark::of);
  }

  /** Returns bars of the errors against the reference, with each method's own estimate of them. */
  static List<Chart> errors(Comparison comparison) {
    Result reference = comparison.reference();
    Map<MeasureKey, Mark> truth = marks(reference.estimates(), Mark::of);
    return bars(
        comparison.results().stream()
            .filter(result -> !result.equals(reference) || result.accuracy() != Accuracy.EXACT)
            .toList(),
        ": error against " + reference.method(),
        "%",
        estimate ->
            new Mark(
                100 * comparison.relativeError(estimate).orElse(Double.NaN),
                100
                    * estimate.error().orElse(Double.NaN)
                    / Math.abs(truth.getOrDefault(estimate.key(), Mark.NONE).value())));
  }

  /** Returns a curve for each measure, given those of each point. A point may lack some. */
  static List<Chart> curves(List<List<Estimate>> points) {
    List<Map<MeasureKey, Mark>> marks =
        points.stream().map(point -> marks(point, Mark::of)).toList();
    List<Chart> charts = new ArrayList<>();
    for (Family family : families(points, MeasureKey::name, MOST_CURVES)) {
      List<Series> series = new ArrayList<>();
      for (MeasureKey key : family.keys()) {
        series.add(
            new Series(
                label(key), Lists.transform(marks, point -> point.getOrDefault(key, Mark.NONE))));
      }
      charts.add(new Chart(family.title(), "", List.of(), series));
    }
    return charts;
  }

  private static List<Chart> bars(
      List<Result> results, String suffix, String unit, Function<Estimate, Mark> mark) {
    Map<String, Map<MeasureKey, Mark>> methods = new LinkedHashMap<>();
    results.forEach(result -> methods.put(result.method(), marks(result.estimates(), mark)));
    List<Chart> charts = new ArrayList<>();
    for (Family family :
        families(
            results.stream().map(Result::estimates).toList(),
            key -> key.index().isEmpty() ? "plain measures" : key.name(),
            MOST_BARS)) {
      List<Series> series = new ArrayList<>();
      methods.forEach(
          (method, marks) ->
              series.add(
                  new Series(
                      method,
                      family.keys().stream()
                          .map(key -> marks.getOrDefault(key, Mark.NONE))
                          .toList())));
      List<String> categories = family.keys().stream().map(Charts::label).toList();
      charts.add(new Chart(family.title() + suffix, unit, categories, series));
    }
    return charts;
  }

  private static List<Family> families(
      List<List<Estimate>> answers, Function<MeasureKey, String> title, int most) {
    List<Family> families = new ArrayList<>();
    answers.stream()
        .flatMap(List::stream)
        .map(Estimate::key)
        .distinct()
        .collect(Collectors.groupingBy(title, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, keys) -> {
              List<List<MeasureKey>> parts = Lists.partition(keys, most);
              for (int i = 0; i < parts.size(); i++) {
                String part = parts.size() == 1 ? "" : " (" + (i + 1) + " of " + parts.size() + ")";
                List<MeasureKey> some = parts.get(i);
                families.add(
                    new Family(some.size() == 1 ? some.get(0).toString() : name + part, some));
              }
            });
    return families;
  }

  private static Map<MeasureKey, Mark> marks(
      List<Estimate> estimates, Function<Estimate, Mark> mark) {
    Map<MeasureKey, Mark> marks = new HashMap<>();
    estimates.forEach(estimate -> marks.put(estimate.key(), mark.apply(estimate)));
    return marks;
  }

  private static String label(MeasureKey key) {
    return key.index().isEmpty() ? key.name() : String.join(", ", key.index());
  }
}
