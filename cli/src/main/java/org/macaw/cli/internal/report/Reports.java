package org.macaw.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.macaw.Comparison;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.AggregationCheck;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.cli.internal.output.ComparisonTables;
import org.macaw.cli.internal.output.TextFormat;
import org.macaw.cli.internal.output.TimeTable;
import org.macaw.cli.internal.report.Report.Badge;
import org.macaw.cli.internal.report.Report.Sheet;

/** The reports of {@code solve}, {@code compare} and {@code transient}. */
public final class Reports {
  private Reports() {}

  /** Returns the report of one method's answer. */
  public static Report of(Result result) {
    return new Report(
        "Long-run measures",
        List.of(badge(result)),
        result.warnings(),
        Stream.concat(result.notes().stream(), result.reason().stream()).toList(),
        List.of(new Sheet("Values", TextFormat.rows(result))),
        Stream.concat(TailCharts.of(result).stream(), Charts.values(List.of(result)).stream())
            .toList(),
        Domain.NONE);
  }

  /** Returns the report of several methods' answers. */
  public static Report of(Comparison comparison) {
    List<Result> results = comparison.results();
    List<String> warnings = new ArrayList<>();
    ComparisonTables.caveat(comparison).ifPresent(warnings::add);
    results.forEach(
        result ->
            result.warnings().forEach(warning -> warnings.add(result.method() + ": " + warning)));
    List<String> notes = new ArrayList<>(comparison.reference().notes());
    ComparisonTables.refusals(comparison)
        .forEach(refusal -> notes.add(refusal.replaceFirst("\n +", " ").strip()));
    List<Sheet> sheets = new ArrayList<>();
    sheets.add(new Sheet("Values", ComparisonTables.values(comparison)));
    ComparisonTables.errors(comparison)
        .ifPresent(
            rows ->
                sheets.add(new Sheet("Errors against " + comparison.reference().method(), rows)));
    sheets.add(new Sheet("Methods", ComparisonTables.methods(comparison)));
    return new Report(
        "Comparison of methods",
        results.stream().map(Reports::badge).toList(),
        warnings,
        notes,
        sheets,
        Stream.concat(
                (results.size() > 1 ? Charts.errors(comparison) : Charts.values(results)).stream(),
                TailCharts.of(comparison).stream())
            .toList(),
        Domain.NONE);
  }

  /** Returns the report of the measures at some times. */
  public static Report of(TransientResult result) {
    List<TransientResult.Moment> moments = result.moments();
    // The warnings already hold the unsafe verdicts.
    Stream<String> verdicts =
        result.aggregation().stream()
            .filter(check -> check.verdict() != AggregationCheck.Verdict.UNSAFE)
            .map(AggregationCheck::toString);
    List<Map<String, String>> times =
        moments.stream().map(moment -> Map.of("time", Wording.number(moment.time()))).toList();
    return new Report(
        "Measures over time",
        List.of(new Badge(result.method(), result.accuracy(), TextFormat.cost(result))),
        result.warnings(),
        Stream.concat(verdicts, result.reason().stream()).toList(),
        List.of(new Sheet("Values", TimeTable.rows(moments))),
        Charts.curves(moments.stream().map(TransientResult.Moment::estimates).toList()),
        Domain.of(times, Map.of()));
  }

  private static Badge badge(Result result) {
    return new Badge(result.method(), result.accuracy(), TextFormat.cost(result));
  }
}
