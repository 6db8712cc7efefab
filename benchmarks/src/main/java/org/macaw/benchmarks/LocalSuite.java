package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ObjectArrays;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whole runs of {@code mac} on models of many parts, beside their targets. */
@Command(name = "local", description = "Time and memory of mac on models of many parts.")
final class LocalSuite implements Suite {
  private static final List<String> FAMILIES =
      List.of("production-line", "shedding-chain", "two-choices", "lock-ring", "polling");

  @Option(names = "--runs", description = "The runs of which the median is taken (3).")
  private int runs = 3;

  @Option(names = "--servers", description = "The larger size of two-choices (1000).")
  private int servers = 1000;

  @Option(names = "--machines", description = "The line that is also simulated (50).")
  private int machines = 50;

  @Option(names = "--points", description = "The points of the sweep (50).")
  private int points = 50;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    report.table(
        "Whole runs, median of " + runs + " but for the simulation and the sweep",
        "run",
        "time",
        "peak memory",
        "largest stated error",
        "ratio",
        "target");
    for (String family : FAMILIES) {
      row(report, family, mac(family), "", "under 2 s");
    }

    WholeProcess few = mac("two-choices", "--set=n=" + servers / 10);
    WholeProcess many = mac("two-choices", "--set=n=" + servers);
    row(report, "two-choices, n = " + servers / 10, few, "", "");
    row(
        report,
        "two-choices, n = " + servers,
        many,
        ratio(many, few),
        "under 30 s and 1 GB; ratio at most 20");

    String size = "--set=n=" + machines;
    WholeProcess line = mac("production-line", size);
    WholeProcess simulated =
        run(
            1,
            "solve",
            "production-line",
            size,
            "--method=simulate",
            "--precision=" + largestError(line));
    row(report, "production-line, n = " + machines, line, "", "");
    row(
        report,
        "simulate, at that precision",
        simulated,
        ratio(simulated, line),
        "ratio at least 3");

    WholeProcess single = mac("shedding-chain");
    String loads = String.format(Locale.ROOT, "--vary=load=2.51..%.2f:0.02", 2.49 + 0.02 * points);
    WholeProcess sweep = run(1, "sweep", "shedding-chain", loads, "--method=mac");
    row(
        report,
        "shedding-chain, " + points + " loads",
        sweep,
        ratio(sweep, single),
        "at most 15 single runs");
  }

  private WholeProcess mac(String family, String... settings) {
    return run(runs, "solve", family, ObjectArrays.concat("--method=mac", settings));
  }

  private static WholeProcess run(int runs, String verb, String family, String... options) {
    List<String> command =
        new ArrayList<>(
            List.of("./macaw", verb, "benchmarks/models/" + family + ".macaw", "--json"));
    command.addAll(List.of(options));
    return WholeProcess.measure(runs, command);
  }

  private static void row(
      MarkdownReport report, String name, WholeProcess run, String ratio, String target) {
    report.row(
        name,
        MarkdownReport.time(run.seconds()),
        run.megabytes() + " MB",
        MarkdownReport.percent(largestError(run)),
        ratio,
        target);
  }

  private static double largestError(WholeProcess run) {
    return run.json().findValues("measures").stream()
        .<JsonNode>flatMap(Streams::stream)
        .filter(measure -> measure.path("value").asDouble() != 0)
        .mapToDouble(
            measure ->
                Math.abs(measure.path("error").asDouble() / measure.path("value").asDouble()))
        .max()
        .orElseThrow();
  }

  private static String ratio(WholeProcess run, WholeProcess base) {
    return String.format(Locale.ROOT, "%.1f", run.seconds() / base.seconds());
  }
}
