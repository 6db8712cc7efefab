package org.macaw.benchmarks;

import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.composition.Options;
import picocli.CommandLine.Command;

/** Start-up, the exact solver and mac-pairs, on the worst case of Petriu and Woodside's suites. */
@Command(name = "core", description = "Time and memory of exact and mac-pairs.")
final class CoreSuite implements Suite {
  private static final int RUNS = 5;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    report.table(
        "Whole process, median of " + RUNS + " runs",
        "model",
        "method",
        "states",
        "time",
        "peak memory");
    wholeProcess(report, 3, Method.EXACT);
    wholeProcess(report, 7, Method.EXACT);
    wholeProcess(report, 8, Method.EXACT);
    wholeProcess(report, 100, Method.MAC_PAIRS);

    report.table(
        "Solving alone in a warm JVM, median",
        "model",
        "method",
        "time",
        "times faster than exact");
    double exact = warm(7, Method.EXACT);
    report.row(label(7), "exact", MarkdownReport.time(exact), "1");
    double pairs = warm(7, Method.MAC_PAIRS);
    report.row(
        label(7),
        "mac-pairs",
        MarkdownReport.time(pairs),
        Long.toString(Math.round(exact / pairs)));
    for (int classes : new int[] {28, 100}) {
      report.row(
          label(classes), "mac-pairs", MarkdownReport.time(warm(classes, Method.MAC_PAIRS)), "");
    }
  }

  private static void wholeProcess(MarkdownReport report, int classes, Method method) {
    WholeProcess run = WholeProcess.measure(RUNS, SuiteCase.of(classes, 1).command(method));
    report.row(
        label(classes),
        method.toString(),
        run.json().path("states").asText(),
        MarkdownReport.time(run.seconds()),
        run.megabytes() + " MB");
  }

  private static double warm(int classes, Method method) {
    Model model = SuiteCase.of(classes, 1).model();
    return WarmJvm.seconds(() -> Macaw.solve(model, method, Options.defaults()));
  }

  private static String label(int classes) {
    return "suite, n = " + classes;
  }
}
