package org.macaw.cli.internal.output;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.macaw.Comparison;
import org.macaw.SearchResult;
import org.macaw.Sensitivity;
import org.macaw.SweepPoint;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;

/** Tables for people. */
public final class TextFormat implements Format {
  @Override
  public String result(Result result) {
    return Table.of(rows(result)) + "\n" + footer(result);
  }

  @Override
  public String sensitivity(Sensitivity sensitivity) {
    Result result = sensitivity.result();
    return Table.of(rows(result))
        + "\n"
        + Table.of(SensitivityTable.rows(sensitivity))
        + "\n"
        + footer(result);
  }

  private static String footer(Result result) {
    String reason = result.reason().map(line -> line + "\n").orElse("");
    String notes = result.notes().stream().map(note -> note + "\n").collect(Collectors.joining());
    return notes + reason + method(result.method(), result.accuracy()) + ": " + cost(result) + "\n";
  }

  /** Returns the table of one answer, with its header as the first row. */
  public static List<List<String>> rows(Result result) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("measure", "value", "+/-"));
    result.estimates().forEach(estimate -> rows.add(row(result, estimate)));
    return rows;
  }

  @Override
  public String comparison(Comparison comparison) {
    List<String> parts = new ArrayList<>();
    parts.add(Table.of(ComparisonTables.values(comparison)));
    ComparisonTables.errors(comparison).map(Table::of).ifPresent(parts::add);
    parts.add(Table.of(ComparisonTables.methods(comparison)));
    ComparisonTables.caveat(comparison).ifPresent(caveat -> parts.add(caveat + "\n"));
    parts.addAll(ComparisonTables.refusals(comparison));
    return String.join("\n", parts);
  }

  @Override
  public String transientResult(TransientResult result) {
    String reason = result.reason().map(line -> line + "\n").orElse("");
    String verdicts =
        result.aggregation().stream().map(check -> check + "\n").collect(Collectors.joining());
    return (verdicts.isEmpty() ? "" : verdicts + "\n")
        + Table.of(TimeTable.rows(result.moments()))
        + "\n"
        + result.notes().stream().map(note -> note + "\n").collect(Collectors.joining())
        + reason
        + method(result.method(), result.accuracy())
        + ": "
        + cost(result)
        + "\n";
  }

  @Override
  public String search(SearchResult found) {
    String effort = "The search took " + Numbers.counted(found.solves(), "solve") + ".";
    return found
        .result()
        .map(
            result ->
                String.join("\n", found.summary())
                    + "\n\n"
                    + result(result)
                    + String.join(" ", Lists.asList(effort, found.notes().toArray(String[]::new)))
                    + "\n")
        .orElse("");
  }

  @Override
  public void sweep(Iterable<SweepPoint> points, Writer out) throws IOException {
    SweepTable.write(points, out);
  }

  /** Returns each section under its underlined title. */
  public static String explanation(Explanation explanation) {
    return explanation.sections().stream()
        .map(TextFormat::section)
        .collect(Collectors.joining("\n"));
  }

  private static String section(Explanation.Section section) {
    StringBuilder text =
        new StringBuilder(section.title() + "\n" + "=".repeat(section.title().length()) + "\n");
    section.lines().forEach(line -> text.append(line).append('\n'));
    if (!section.lines().isEmpty() && !section.table().isEmpty()) {
      text.append('\n');
    }
    return text.append(Table.of(section.table())).toString();
  }

  /** Says how much work an answer took. */
  public static String cost(Result result) {
    List<String> parts = new ArrayList<>();
    result.states().ifPresent(states -> parts.add(Numbers.counted(states, "state")));
    if (result.iterations().orElse(0) > 0) {
      parts.add(Numbers.counted(result.iterations().getAsInt(), "iteration"));
    }
    parts.add(Numbers.time(result.elapsed()));
    return String.join(", ", parts);
  }

  /** Says how much work the measures at some times took. */
  public static String cost(TransientResult result) {
    List<String> parts = new ArrayList<>();
    result.states().ifPresent(states -> parts.add(Numbers.counted(states, "state")));
    result.replications().ifPresent(paths -> parts.add(Numbers.counted(paths, "path")));
    parts.add(Numbers.time(result.elapsed()));
    return String.join(", ", parts);
  }

  static String method(String method, Accuracy accuracy) {
    String kind = Names.of(accuracy);
    return kind.equals(method) ? kind : method + " (" + kind + ")";
  }

  static List<String> row(Result result, Estimate estimate) {
    return List.of(
        estimate.key().toString(), value(result, estimate), Numbers.error(estimate.error()));
  }

  static String value(Result result, Estimate estimate) {
    return estimate.value().isEmpty() && result.omitted().contains(estimate.key())
        ? "not given"
        : Numbers.value(estimate.value());
  }
}
