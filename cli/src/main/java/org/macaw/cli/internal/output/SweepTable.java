package org.macaw.cli.internal.output;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.macaw.SweepPoint;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;

/** Lays out the points of a sweep, a row for each. */
public final class SweepTable {
  /** A longer sweep is laid out in parts, so that it need not fit in memory. */
  private static final int MOST_ROWS = 1000;

  /** So few measures always fit side by side. */
  private static final int FEW_MEASURES = 8;

  private SweepTable() {}

  static void write(Iterable<SweepPoint> points, Writer out) throws IOException {
    Map<String, Long> methods = new LinkedHashMap<>();
    for (List<SweepPoint> part : Iterables.partition(points, MOST_ROWS)) {
      out.write(Table.of(rows(part)) + "\n");
      part.forEach(point -> methods.merge(outcome(point), 1L, Long::sum));
    }
    for (Map.Entry<String, Long> method : methods.entrySet()) {
      out.write(method.getKey() + ": " + Numbers.counted(method.getValue(), "point") + "\n");
    }
  }

  private static String outcome(SweepPoint point) {
    return point instanceof SweepPoint.Solved solved
        ? TextFormat.method(solved.result().method(), solved.result().accuracy())
        : "failed";
  }

  /** Returns the table of some points, with its header as the first row. */
  public static List<List<String>> rows(List<SweepPoint> points) {
    List<MeasureKey> keys =
        points.stream()
            .flatMap(point -> estimates(point).stream())
            .map(Estimate::key)
            .distinct()
            .toList();
    boolean mixed =
        points.stream().map(SweepTable::outcome).distinct().count() > 1 || keys.isEmpty();
    boolean wide = keys.size() <= FEW_MEASURES;
    List<String> header = new ArrayList<>(points.get(0).settings().keySet());
    header.add("method");
    if (wide) {
      keys.forEach(key -> header.addAll(List.of(key.toString(), "+/-")));
    } else {
      header.addAll(List.of("measure", "value", "+/-"));
    }
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (SweepPoint point : points) {
      List<String> start = new ArrayList<>(point.settings().values());
      start.add(
          !mixed
              ? ""
              : point instanceof SweepPoint.Solved solved ? solved.result().method() : "failed");
      if (point instanceof SweepPoint.Solved solved) {
        (wide ? List.of(sideBySide(solved.result(), keys)) : rowForEachMeasure(solved.result()))
            .forEach(cells -> rows.add(Stream.concat(start.stream(), cells.stream()).toList()));
      } else {
        rows.add(start);
      }
    }
    return rows;
  }

  private static List<String> sideBySide(Result result, List<MeasureKey> keys) {
    List<String> cells = new ArrayList<>(Collections.nCopies(2 * keys.size(), ""));
    for (Estimate estimate : result.estimates()) {
      int column = 2 * keys.indexOf(estimate.key());
      cells.set(column, TextFormat.value(result, estimate));
      cells.set(column + 1, Numbers.error(estimate.error()));
    }
    return cells;
  }

  private static List<List<String>> rowForEachMeasure(Result result) {
    return result.estimates().stream().map(estimate -> TextFormat.row(result, estimate)).toList();
  }

  private static List<Estimate> estimates(SweepPoint point) {
    return point instanceof SweepPoint.Solved solved ? solved.result().estimates() : List.of();
  }
}
