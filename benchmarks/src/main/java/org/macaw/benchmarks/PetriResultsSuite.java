package org.macaw.benchmarks;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.ModelSource;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import picocli.CommandLine.Command;

/**
 * Compares {@code exact} with the results that LQNS stores in its directories {@code
 * petri-results}.
 */
@Command(name = "petri-results", description = "Layered results beside those that LQNS stores.")
final class PetriResultsSuite implements Suite {

  /** The stored values have six decimals, and come from an iteration that stops near 1e-5. */
  private static final double AGREEMENT = 1e-3;

  /** A row of a section, such as {@code t1 : e1 e4 0.0 0.25 0.0 -1}, without its task. */
  private static final Pattern ROW = Pattern.compile("(?:\\S+\\s+:)?\\s*([A-Za-z].*?)\\s+-1.*");

  /** A task or a processor of SPEX, with a variable that observes its throughput or its use. */
  private static final Pattern OBSERVED =
      Pattern.compile("(?m)^\\s*([pt])\\s+(\\S+).*%([fu])\\s+(\\$\\w+)");

  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Splitter CELLS = Splitter.on(',').trimResults();

  /** The stored values of one setting of a model. */
  private record Stored(Map<String, String> settings, Map<MeasureKey, Double> values) {}

  @Override
  public void measure(MarkdownReport report) {

    report.table(
        "The largest gaps to stored results",
        "file",
        "stored by",
        "values",
        "within 0.1%",
        "throughputs",
        "all",
        "at");
    try {
      for (Path file : LayeredFilesSuite.files("p|csv")) {
        if (!file.resolveSibling("").endsWith("petri-results")) {
          continue;
        }
        String name = file.getFileName().toString();
        if (name.endsWith(".p")) {
          List<String> lines = Files.readAllLines(file);
          Path model = file.resolveSibling(name.replace(".p", ".in"));
          compare(
              report,
              model,
              WORDS.splitToList(lines.get(0)).get(1),
              List.of(new Stored(Map.of(), parseable(lines))));
        } else {
          Path model = file.resolveSibling(name.replace(".csv", ".xlqn"));
          compare(report, model, "petrisrvn", table(model, Files.readAllLines(file)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void compare(
      MarkdownReport report, Path file, String solver, List<Stored> points) {
    ModelSource source = Macaw.load(file);
    Map<String, Double> gaps = new LinkedHashMap<>();

    for (Stored point : points) {
      Result result = Macaw.solve(source.model(point.settings()), Method.EXACT, Options.defaults());

      point
          .values()
          .forEach(
              (key, stored) -> {
                if (stored > 0) {
                  gaps.put(
                      key + (point.settings().isEmpty() ? "" : " " + point.settings()),
                      Math.abs(result.value(key.toString()) / stored - 1));
                }
              });
    }
    Map.Entry<String, Double> worst =
        Collections.max(gaps.entrySet(), Map.Entry.comparingByValue());
    report.row(
        file.getFileName().toString(),
        solver,
        Integer.toString(gaps.size()),
        Long.toString(gaps.values().stream().filter(gap -> gap <= AGREEMENT).count()),
        Maps.filterKeys(gaps, key -> key.contains("throughput")).values().stream()
            .max(Double::compare)
            .map(MarkdownReport::percent)
            .orElse(""),
        MarkdownReport.percent(worst.getValue()),
        worst.getKey());
  }

  /** Reads the waits, the service times, and the entries' throughputs of a parseable output. */
  private static Map<MeasureKey, Double> parseable(List<String> lines) {
    Map<MeasureKey, Double> values = new LinkedHashMap<>();
    String section = "";
    for (String line : lines) {
      Matcher row = ROW.matcher(line);
      if (line.matches("[A-Z]+ .*")) {
        section = WORDS.splitToList(line).get(0);
      } else if (row.matches()) {
        List<String> words = WORDS.splitToList(row.group(1));
        String entry = words.get(0);
        for (int phase = 1; phase < words.size() && section.equals("X"); phase++) {
          values.put(
              MeasureKey.of("service_time", entry, "" + phase), Double.valueOf(words.get(phase)));
        }
        for (int phase = 1; phase + 1 < words.size() && section.equals("W"); phase++) {
          values.put(
              MeasureKey.of("wait", entry, "" + phase, words.get(1)),
              Double.valueOf(words.get(phase + 1)));
        }
        if (section.equals("FQ")) {
          values.put(MeasureKey.of("entry_throughput", entry), Double.valueOf(words.get(1)));
        }
      }
    }
    return values;
  }

  /**
   * Reads the table of a SPEX run. Its columns are parameters, observations and formulas of them.
   */
  private static List<Stored> table(Path model, List<String> lines) throws IOException {
    Map<String, MeasureKey> observed = new HashMap<>();
    for (Matcher found = OBSERVED.matcher(Files.readString(model)); found.find(); ) {
      String busy = found.group(1).equals("p") ? "processor_busy" : "busy";
      observed.put(
          found.group(4),
          MeasureKey.of(found.group(3).equals("f") ? "throughput" : busy, found.group(2)));
    }
    List<String> parameters = Macaw.load(model).parameters();
    List<String> columns = CELLS.splitToList(lines.get(0));
    List<Stored> points = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      Stored point = new Stored(new TreeMap<>(), new LinkedHashMap<>());
      Streams.forEachPair(
          columns.stream(),
          CELLS.splitToStream(line),
          (column, cell) -> {
            if (observed.containsKey(column)) {
              point.values().put(observed.get(column), Double.valueOf(cell));
            } else if (parameters.contains(column.substring(1))) {
              point.settings().put(column.substring(1), cell);
            }
          });
      points.add(point);
    }
    return points;
  }
}
