package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.macaw.Method;
import picocli.CommandLine.Command;

/** A sweep of a rate against separate runs, and its memory as the points grow. */
@Command(name = "sweep", description = "Time and memory of a sweep with exact.")
final class SweepSuite implements Suite {
  private static final int POINTS = 100;
  private static final int CLASSES = 6;
  private static final int FEW_CLASSES = 3;
  private static final double TOLERANCE = 1e-8;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    compareWithSeparateRuns(report);
    report.table("One sweep, whole process", "model", "points", "time", "peak memory");
    for (int points : new int[] {10, 100, 1000}) {
      growth(report, CLASSES, points);
    }
    for (int points : new int[] {1000, 10_000, 100_000}) {
      growth(report, FEW_CLASSES, points);
    }
  }

  private static void compareWithSeparateRuns(MarkdownReport report) {
    report.table(
        POINTS + " values of pace in suite, n = " + CLASSES,
        "run as",
        "time",
        "share of the first");
    WholeProcess sweep = sweep(CLASSES, POINTS, "--json");
    double separate = 0;
    for (JsonNode point : sweep.json().path("points")) {
      SuiteCase alone = SuiteCase.of(CLASSES, 1).withPace(point.at("/set/pace").asDouble());
      WholeProcess run = WholeProcess.measure(1, alone.command(Method.EXACT));
      separate += run.seconds();
      if (!(Math.abs(utilization(point) / utilization(run.json()) - 1) < TOLERANCE)) {
        throw new IllegalStateException("the sweep and solve disagree at " + alone);
      }
    }
    report.row("separate runs", MarkdownReport.time(separate), "");
    report.row(
        "one sweep",
        MarkdownReport.time(sweep.seconds()),
        MarkdownReport.percent(sweep.seconds() / separate));
  }

  private static void growth(MarkdownReport report, int classes, int points) {
    WholeProcess run = sweep(classes, points, "--csv");
    report.row(
        "suite, n = " + classes,
        Integer.toString(points),
        MarkdownReport.time(run.seconds()),
        run.megabytes() + " MB");
  }

  private static WholeProcess sweep(int classes, int points, String format) {
    BigDecimal step = BigDecimal.ONE.divide(BigDecimal.valueOf(points), MathContext.DECIMAL64);
    return WholeProcess.measure(
        1,
        List.of(
            "./macaw",
            "sweep",
            SuiteCase.FILE,
            format,
            "--method=exact",
            "--set=n=" + classes,
            "--vary=pace=" + step.add(new BigDecimal("0.5")) + "..1.5:" + step));
  }

  private static double utilization(JsonNode result) {
    return result.at("/measures/utilization/value").asDouble();
  }
}
