package org.macaw.cli.internal.report;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.SearchPoint;
import org.macaw.SearchResult;
import org.macaw.automata.internal.text.Wording;

/** The report of {@code find}: the settings that it tried against each goal, and the winner. */
public final class SearchReport {
  /** Values that span more than this factor get a logarithmic axis. */
  private static final double WIDE = 100;

  /**
   * A value that is this factor from its limit would squeeze the rest, and is left to the table.
   */
  private static final double FAR = 1e6;

  private SearchReport() {}

  /** Returns the report, which has the settings tried even if none meets the goals. */
  public static Report of(SearchResult found) {
    String objective = found.objective();
    Optional<Report> winner = found.result().map(Reports::of);
    List<Report.Sheet> sheets = new ArrayList<>(winner.map(Report::sheets).orElse(List.of()));
    sheets.add(new Report.Sheet("Settings tried", rows(found, objective)));
    List<Chart> charts = charts(found, objective);
    winner.ifPresent(report -> charts.addAll(report.charts()));
    return new Report(
        "The best setting",
        winner.map(Report::badges).orElse(List.of()),
        found.warnings(),
        Streams.concat(
                found.summary().stream(),
                found.notes().stream(),
                winner.stream().flatMap(report -> report.notes().stream()))
            .toList(),
        sheets,
        charts,
        Domain.NONE);
  }

  private static List<String> conditions(SearchResult found) {
    return found.tried().stream()
        .filter(point -> !point.goals().isEmpty())
        .limit(1)
        .flatMap(point -> point.goals().stream())
        .map(SearchPoint.Goal::condition)
        .toList();
  }

  private static List<List<String>> rows(SearchResult found, String objective) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("setting", "outcome", objective), conditions(found).stream())
            .toList());
    for (SearchPoint point : found.tried()) {
      List<String> row = new ArrayList<>(List.of(point.name(), outcome(found, point)));
      row.add(
          point.objective().isPresent() ? Wording.rounded(point.objective().getAsDouble()) : "");
      point
          .goals()
          .forEach(
              goal ->
                  row.add(
                      Double.isNaN(goal.value()) ? "undefined" : Wording.rounded(goal.value())));
      rows.add(row);
    }
    return rows;
  }

  private static String outcome(SearchResult found, SearchPoint point) {
    return found.best().filter(point::equals).isPresent()
        ? "best"
        : point.status().name().toLowerCase(Locale.ROOT);
  }

  /** Draws over the one varied parameter if it is a number, and otherwise over the objective. */
  private static List<Chart> charts(SearchResult found, String objective) {
    List<SearchPoint> solved =
        found.tried().stream()
            .filter(point -> point.failure().isEmpty() && point.objective().isPresent())
            .toList();
    List<Chart> charts = new ArrayList<>();
    if (solved.isEmpty()) {
      return charts;
    }
    boolean single =
        solved.stream().allMatch(point -> point.settings().size() == 1 && number(point) != null);
    String across =
        single ? Iterables.getOnlyElement(solved.get(0).settings().keySet()) : objective;
    ToDoubleFunction<SearchPoint> place =
        point -> single ? Objects.requireNonNull(number(point)) : point.objective().orElseThrow();
    List<String> conditions = conditions(found);
    for (int g = 0; g < conditions.size(); g++) {
      int goal = g;
      List<SearchPoint> near =
          solved.stream().filter(point -> isNear(point.goals().get(goal))).toList();
      List<SearchPoint> drawn = near.size() > 1 ? near : solved;
      List<SearchPoint.Goal> values = drawn.stream().map(point -> point.goals().get(goal)).toList();
      // A limit that moves with the setting has no line, so the excess over it is drawn.
      boolean level = values.stream().mapToDouble(SearchPoint.Goal::limit).distinct().count() == 1;
      double limit = level ? values.get(0).limit() : 0;
      DoubleSummaryStatistics span =
          DoubleStream.concat(
                  values.stream().mapToDouble(SearchPoint.Goal::value), DoubleStream.of(limit))
              .summaryStatistics();
      boolean logarithmic = span.getMin() > 0 && span.getMax() > WIDE * span.getMin();
      Chart.Plane plane =
          new Chart.Plane(
              across,
              level ? "value" : "excess over the limit",
              logarithmic,
              List.of(new Chart.Level("goal", limit)));
      Function<SearchPoint, Chart.Mark> mark =
          point -> {
            SearchPoint.Goal own = point.goals().get(goal);
            return new Chart.Mark(own.value() - (level ? 0 : own.limit()), own.error());
          };
      charts.add(
          new Chart(
              "Settings tried for " + conditions.get(g),
              "",
              List.of(),
              series(found, drawn, place, mark),
              plane));
    }
    if (single && !objective.equals(across)) {
      Function<SearchPoint, Chart.Mark> mark =
          point -> new Chart.Mark(point.objective().orElseThrow(), Double.NaN);
      charts.add(
          new Chart(
              "The objective",
              "",
              List.of(),
              series(found, solved, place, mark),
              new Chart.Plane(across, objective, false, List.of())));
    }
    return charts;
  }

  private static List<Chart.Series> series(
      SearchResult found,
      List<SearchPoint> solved,
      ToDoubleFunction<SearchPoint> place,
      Function<SearchPoint, Chart.Mark> mark) {
    List<Chart.Series> series = new ArrayList<>();
    for (String outcome : List.of("met", "missed", "best")) {
      List<SearchPoint> some =
          solved.stream().filter(point -> outcome(found, point).equals(outcome)).toList();
      List<String> labels =
          outcome.equals("best") ? some.stream().map(SearchPoint::name).toList() : List.of();
      if (!some.isEmpty()) {
        series.add(
            new Chart.Series(
                outcome,
                some.stream().map(mark).toList(),
                new Chart.Places(some.stream().map(place::applyAsDouble).toList(), labels, false)));
      }
    }
    return series;
  }

  private static boolean isNear(SearchPoint.Goal goal) {
    return goal.limit() <= 0
        || (goal.value() > goal.limit() / FAR && goal.value() < goal.limit() * FAR);
  }

  private static @Nullable Double number(SearchPoint point) {
    return Doubles.tryParse(point.settings().values().iterator().next());
  }
}
