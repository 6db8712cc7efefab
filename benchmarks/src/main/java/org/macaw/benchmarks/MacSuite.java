package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.composition.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What mac costs, beside simulation and LQNS, and as the model grows. */
@Command(name = "mac", description = "Time and memory of mac, beside simulate and lqns.")
final class MacSuite implements Suite {
  private static final SuiteCase PAPER = SuiteCase.of(28, 1);
  private static final double REFERENCE_PRECISION = 0.002;

  @Option(names = "--runs", description = "How often to run each process (3).")
  private int runs = 3;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    peers(report);
    growth(
        report,
        "classes",
        IntStream.of(7, 14, 28, 50, 100).mapToObj(n -> SuiteCase.of(n, 1)).toList());
    growth(
        report,
        "members",
        IntStream.of(5, 20, 100, 500).mapToObj(n -> SuiteCase.of(3, n)).toList());
    warm(report);
  }

  private void peers(MarkdownReport report) {
    List<Double> reference = PAPER.referenceThroughputs(REFERENCE_PRECISION);
    report.table(
        wholeProcess(PAPER.label())
            + "; throughput errors against a simulation to "
            + MarkdownReport.percent(REFERENCE_PRECISION),
        "solver",
        "time",
        "peak memory",
        "mean error",
        "largest error");
    for (Method method : List.of(Method.MAC, Method.SIMULATE, Method.AUTO, Method.MAC_PAIRS)) {
      WholeProcess run = WholeProcess.measure(runs, PAPER.command(method));
      peer(report, method.toString(), run, ThroughputErrors.of(throughputs(run.json()), reference));
    }
    Lqns.fromEnvironment()
        .map(lqns -> lqns.measure(runs, PAPER))
        .ifPresentOrElse(
            run ->
                peer(report, "lqns", run.cost(), ThroughputErrors.of(run.throughputs(), reference)),
            () -> report.row("lqns", "not run: LQNS is not set", "", "", ""));
  }

  private static void peer(
      MarkdownReport report, String name, WholeProcess run, ThroughputErrors errors) {
    report.row(
        name,
        MarkdownReport.time(run.seconds()),
        run.megabytes() + " MB",
        MarkdownReport.percent(errors.mean()),
        MarkdownReport.percent(errors.largest()));
  }

  private void growth(MarkdownReport report, String what, List<SuiteCase> cases) {
    report.table(
        wholeProcess("mac with more " + what),
        "model",
        "states",
        "time",
        "solving alone",
        "peak memory",
        "largest error estimate");
    for (SuiteCase suite : cases) {
      WholeProcess run = WholeProcess.measure(runs, suite.command(Method.MAC));
      JsonNode answer = run.json();
      report.row(
          suite.label(),
          answer.path("states").asText(),
          MarkdownReport.time(run.seconds()),
          MarkdownReport.time(answer.required("seconds").asDouble()),
          run.megabytes() + " MB",
          MarkdownReport.percent(largestEstimate(answer)));
    }
  }

  private static void warm(MarkdownReport report) {
    report.table(
        "Solving to 1% in a warm JVM, median", "model", "mac", "simulate", "simulate / mac");
    Model model = PAPER.model();
    double mac = WarmJvm.seconds(() -> Macaw.solve(model, Method.MAC, Options.defaults()));
    double simulate =
        WarmJvm.seconds(() -> Macaw.solve(model, Method.SIMULATE, Options.defaults()));
    report.row(
        PAPER.label(),
        MarkdownReport.time(mac),
        MarkdownReport.time(simulate),
        String.format(Locale.ROOT, "%.1f", simulate / mac));
  }

  private String wholeProcess(String subject) {
    return subject + ", whole process, median of " + runs + " runs";
  }

  private static List<Double> throughputs(JsonNode answer) {
    return IntStream.rangeClosed(1, PAPER.classes())
        .mapToObj(c -> answer.requiredAt("/measures/throughput[" + c + "]/value").asDouble())
        .toList();
  }

  private static double largestEstimate(JsonNode answer) {
    return Streams.stream(answer.required("measures"))
        .mapToDouble(
            value -> value.required("error").asDouble() / value.required("value").asDouble())
        .max()
        .orElseThrow();
  }
}
