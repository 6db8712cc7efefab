package org.macaw.cli.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.cli.Comparison;
import org.macaw.cli.SweepPoint;
import org.macaw.composition.Explanation;

/** Tables for people. */
public final class TextFormat implements Format {
  @Override
  public String result(Result result) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("measure", "value", "+/-"));
    for (Estimate estimate : result.estimates()) {
      rows.add(row(result, estimate));
    }
    String reason = result.reason().map(line -> line + "\n").orElse("");
    String notes = result.notes().stream().map(note -> note + "\n").collect(Collectors.joining());
    return Table.of(rows) + "\n" + notes + reason + summary(result) + "\n";
  }

  @Override
  public String comparison(Comparison comparison) {
    StringBuilder text = new StringBuilder(values(comparison)).append('\n');
    if (comparison.results().size() > 1 || comparison.reference().accuracy() != Accuracy.EXACT) {
      text.append(errors(comparison)).append('\n');
    }
    text.append(methods(comparison));
    Result reference = comparison.reference();
    if (reference.accuracy() != Accuracy.EXACT) {
      text.append(
          "\nThe reference, "
              + reference.method()
              + ", is itself "
              + Names.of(reference.accuracy())
              + ".\n");
    }
    comparison.refusals().stream()
        .collect(
            Collectors.groupingBy(
                Comparison.Refusal::message, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(alike -> text.append('\n').append(refusals(alike)));
    return text.toString();
  }

  /** Names the methods that gave no answer for one and the same reason. */
  private static String refusals(List<Comparison.Refusal> alike) {
    Comparison.Refusal first = alike.get(0);
    String verdict =
        first.reason() == SolveException.Reason.NOT_APPLICABLE
            ? (alike.size() == 1 ? " does" : " do") + " not apply:"
            : " gave no answer:";
    return alike.stream()
        .map(refusal -> refusal.method().toString())
        .collect(Collectors.joining(", ", "", verdict + "\n" + first.message().indent(2)));
  }

  @Override
  public String transientResult(TransientResult result) {
    List<String> parts = new ArrayList<>();
    result.states().ifPresent(states -> parts.add(Numbers.counted(states, "state")));
    result.replications().ifPresent(paths -> parts.add(Numbers.counted(paths, "path")));
    parts.add(Numbers.time(result.elapsed()));
    String reason = result.reason().map(line -> line + "\n").orElse("");
    String verdicts =
        result.aggregation().stream().map(check -> check + "\n").collect(Collectors.joining());
    return (verdicts.isEmpty() ? "" : verdicts + "\n")
        + TimeTable.of(result.moments())
        + "\n"
        + reason
        + summary(result.method(), result.accuracy(), parts)
        + "\n";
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

  private static String summary(Result result) {
    List<String> parts = new ArrayList<>();
    result.states().ifPresent(states -> parts.add(Numbers.counted(states, "state")));
    if (result.iterations().orElse(0) > 0) {
      parts.add(Numbers.counted(result.iterations().getAsInt(), "iteration"));
    }
    parts.add(Numbers.time(result.elapsed()));
    return summary(result.method(), result.accuracy(), parts);
  }

  private static String summary(String method, Accuracy accuracy, List<String> parts) {
    return method(method, accuracy) + ": " + String.join(", ", parts);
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

  private static String values(Comparison comparison) {
    List<List<String>> rows = measureRows("measure", comparison);
    for (Result result : comparison.results()) {
      addColumn(rows, result.method(), result, estimate -> value(result, estimate));
    }
    return Table.of(rows);
  }

  /** Each error against the reference stands beside the method's own estimate of it. */
  private static String errors(Comparison comparison) {
    List<List<String>> rows = measureRows("error", comparison);
    for (Result result : comparison.results()) {
      if (!result.equals(comparison.reference())) {
        addColumn(
            rows,
            result.method(),
            result,
            estimate -> Numbers.signedPercent(comparison.relativeError(estimate)));
      }
      addColumn(
          rows,
          result.equals(comparison.reference()) ? result.method() + " +/-" : "+/-",
          result,
          estimate ->
              estimate.error().isPresent() ? Numbers.percent(estimate.relativeError()) : "");
    }
    return Table.of(rows);
  }

  private static List<List<String>> measureRows(String title, Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of(title)));
    for (Estimate estimate : comparison.reference().estimates()) {
      rows.add(new ArrayList<>(List.of(estimate.key().toString())));
    }
    return rows;
  }

  private static void addColumn(
      List<List<String>> rows, String header, Result result, Function<Estimate, String> cell) {
    rows.get(0).add(header);
    for (int i = 0; i < result.estimates().size(); i++) {
      rows.get(i + 1).add(cell.apply(result.estimates().get(i)));
    }
  }

  private static String methods(Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("method", "accuracy", "mean error", "max error", "states", "time"));
    for (Result result : comparison.results()) {
      boolean judged = !result.equals(comparison.reference());
      rows.add(
          List.of(
              result.method(),
              Names.of(result.accuracy()),
              judged ? Numbers.percent(comparison.meanRelativeError(result)) : "reference",
              judged ? Numbers.percent(comparison.maxRelativeError(result)) : "",
              result.states().isPresent() ? Numbers.count(result.states().getAsLong()) : "",
              Numbers.time(result.elapsed())));
    }
    return Table.of(rows);
  }
}
