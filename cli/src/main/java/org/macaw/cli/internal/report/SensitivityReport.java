package org.macaw.cli.internal.report;

import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.List;
import org.macaw.Elasticity;
import org.macaw.Sensitivity;
import org.macaw.automata.result.MeasureKey;
import org.macaw.cli.internal.output.SensitivityTable;

/** The report of {@code sensitivity}. */
public final class SensitivityReport {
  private static final int MOST_BARS = 24;

  private SensitivityReport() {}

  /** Returns ranked bars for each measure, with the tables. */
  public static Report of(Sensitivity sensitivity) {
    Report plain = Reports.of(sensitivity.result());
    List<Report.Sheet> sheets = new ArrayList<>(plain.sheets());
    sheets.add(new Report.Sheet("Sensitivities", SensitivityTable.rows(sensitivity)));
    List<Chart> charts = new ArrayList<>();
    Multimaps.asMap(Multimaps.index(SensitivityTable.shown(sensitivity), Elasticity::measure))
        .forEach((key, ranked) -> charts.add(bars(key, ranked.stream().limit(MOST_BARS).toList())));
    return new Report(
        "Sensitivity",
        plain.badges(),
        plain.warnings(),
        plain.notes(),
        sheets,
        charts,
        Domain.NONE);
  }

  private static Chart bars(MeasureKey key, List<Elasticity> ranked) {
    List<String> names =
        ranked.stream()
            .map(one -> one.parameter() + (one.oneMore() ? ", " + SensitivityTable.step(one) : ""))
            .toList();
    List<Chart.Mark> marks =
        ranked.stream()
            .map(
                one ->
                    new Chart.Mark(one.perPercent(), one.error().orElse(Double.NaN) / one.step()))
            .toList();
    return new Chart(
        key + ": change for each 1% of a parameter",
        "%",
        names,
        List.of(new Chart.Series(key.toString(), marks)));
  }
}
