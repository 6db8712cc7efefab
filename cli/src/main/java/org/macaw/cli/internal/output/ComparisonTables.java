package org.macaw.cli.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.macaw.Comparison;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;

/** What people are shown of a comparison. The first row of a table is its header. */
public final class ComparisonTables {
  private ComparisonTables() {}

  /** Returns the values, with a column for each method. */
  public static List<List<String>> values(Comparison comparison) {
    List<List<String>> rows = measureRows("measure", comparison);
    for (Result result : comparison.results()) {
      addColumn(rows, result.method(), result, estimate -> TextFormat.value(result, estimate));
    }
    return rows;
  }

  /** Each error against the reference stands beside the method's own estimate of it. */
  public static Optional<List<List<String>>> errors(Comparison comparison) {
    if (comparison.results().size() == 1 && comparison.reference().accuracy() == Accuracy.EXACT) {
      return Optional.empty();
    }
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
    return Optional.of(rows);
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

  /** Returns the errors and the cost of each method. */
  public static List<List<String>> methods(Comparison comparison) {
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
    return rows;
  }

  /** Returns a sentence if the errors are measured against an inexact answer. */
  public static Optional<String> caveat(Comparison comparison) {
    Result reference = comparison.reference();
    return reference.accuracy() == Accuracy.EXACT
        ? Optional.empty()
        : Optional.of(
            "The reference, "
                + reference.method()
                + ", is itself "
                + Names.of(reference.accuracy())
                + ".");
  }

  /** Returns a paragraph for each reason why methods gave no answer. */
  public static List<String> refusals(Comparison comparison) {
    return comparison.refusals().stream()
        .collect(
            Collectors.groupingBy(
                Comparison.Refusal::message, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(ComparisonTables::refusal)
        .toList();
  }

  /** Names the methods that gave no answer for one and the same reason. */
  private static String refusal(List<Comparison.Refusal> alike) {
    Comparison.Refusal first = alike.get(0);
    String verdict =
        first.reason() == SolveException.Reason.NOT_APPLICABLE
            ? (alike.size() == 1 ? " does" : " do") + " not apply:"
            : " gave no answer:";
    return alike.stream()
        .map(refusal -> refusal.method().toString())
        .collect(Collectors.joining(", ", "", verdict + "\n" + first.message().indent(2)));
  }
}
