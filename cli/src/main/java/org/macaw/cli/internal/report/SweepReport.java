package org.macaw.cli.internal.report;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.macaw.SweepPoint;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.cli.internal.output.Numbers;
import org.macaw.cli.internal.output.SweepTable;
import org.macaw.cli.internal.report.Report.Badge;
import org.macaw.cli.internal.report.Report.Sheet;

/** The report of a sweep. */
public final class SweepReport {
  private static final int MOST_MESSAGES = 200;

  private SweepReport() {}

  /** Returns the report of some points. A shard may have none. */
  public static Report of(Iterable<SweepPoint> all) {
    List<SweepPoint> points = ImmutableList.copyOf(all);
    if (points.isEmpty()) {
      return new Report(
          "Sweep",
          List.of(),
          List.of("this part of the sweep has no points"),
          List.of(),
          List.of(),
          List.of(),
          Domain.NONE);
    }
    List<Result> results = new ArrayList<>();
    List<List<Estimate>> estimates = new ArrayList<>();
    Map<Integer, String> failures = new LinkedHashMap<>();
    List<List<String>> failed = new ArrayList<>(List.of(List.of("point", "cause")));
    for (SweepPoint point : points) {
      if (point instanceof SweepPoint.Solved solved) {
        results.add(solved.result());
        estimates.add(solved.result().estimates());
      } else if (point instanceof SweepPoint.Failed failure) {
        failures.put(estimates.size(), failure.message());
        failed.add(List.of(name(point), failure.message()));
        estimates.add(List.of());
      }
    }
    List<Sheet> sheets = new ArrayList<>(List.of(new Sheet("Values", SweepTable.rows(points))));
    List<String> warnings = new ArrayList<>();
    if (!failures.isEmpty()) {
      sheets.add(new Sheet("Failed points", failed));
      warnings.add(
          Numbers.count(failures.size())
              + " of "
              + Numbers.counted(points.size(), "point")
              + " failed; a table below says why");
    }
    warnings.addAll(messages(points, Result::warnings));
    List<String> notes = new ArrayList<>(messages(points, Result::notes));
    List<Badge> badges = badges(results);
    if (badges.size() > 1) {
      notes.add(
          "The curves join the answers of different methods. The table names that of each point.");
    }
    SweepPoint first = points.get(0);
    boolean drawn = first instanceof SweepPoint.Solved && first.index() == 0;
    notes.add(
        "The diagrams show the model at " + (drawn ? name(first) : "one of the points") + ".");
    return new Report(
        "Sweep of " + String.join(", ", first.settings().keySet()),
        badges,
        warnings,
        notes,
        sheets,
        Charts.curves(estimates),
        Domain.of(points.stream().map(SweepPoint::settings).toList(), failures));
  }

  private static List<Badge> badges(List<Result> results) {
    List<Badge> badges = new ArrayList<>();
    results.stream()
        .collect(
            Collectors.groupingBy(
                result -> Map.entry(result.method(), result.accuracy()),
                LinkedHashMap::new,
                Collectors.counting()))
        .forEach(
            (kind, count) ->
                badges.add(
                    new Badge(kind.getKey(), kind.getValue(), Numbers.counted(count, "point"))));
    return badges;
  }

  /** Gives each message once, after the points that have it. */
  private static List<String> messages(
      List<SweepPoint> points, Function<Result, List<String>> kind) {
    ListMultimap<String, String> places =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (SweepPoint point : points) {
      if (point instanceof SweepPoint.Solved solved) {
        kind.apply(solved.result()).forEach(message -> places.put(message, name(point)));
      }
    }
    List<String> messages = new ArrayList<>();
    for (String message : Iterables.limit(places.keySet(), MOST_MESSAGES)) {
      List<String> names = places.get(message);
      messages.add(
          "at "
              + (names.size() == points.size() ? "every point" : Wording.some(names))
              + ": "
              + message);
    }
    int unsaid = places.keySet().size() - messages.size();
    if (unsaid > 0) {
      messages.add("--json lists " + Numbers.count(unsaid) + " more");
    }
    return messages;
  }

  private static String name(SweepPoint point) {
    return point.settings().entrySet().stream()
        .map(setting -> setting.getKey() + "=" + setting.getValue())
        .collect(Collectors.joining(" "));
  }
}
