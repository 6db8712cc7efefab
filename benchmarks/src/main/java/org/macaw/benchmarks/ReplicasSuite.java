package org.macaw.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What many replicas in a layered model cost, beside two. */
@Command(name = "replicas", description = "Time of check, mac and simulate on replicated tasks.")
final class ReplicasSuite implements Suite {
  @Option(names = "--runs", description = "The runs of which the median is taken (3).")
  private int runs = 3;

  @Option(names = "--replicas", description = "The larger number of replicas (100).")
  private int replicas = 100;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    report.table(
        "Whole runs, median of " + runs, "run", "2 replicas", replicas + " replicas", "ratio");
    row(report, "check");
    row(report, "solve", "--method=mac", "--no-audit");
    row(report, "solve", "--method=simulate", "--measure=throughput");
  }

  private void row(MarkdownReport report, String... arguments) {
    double few = seconds(2, arguments);
    double many = seconds(replicas, arguments);
    report.row(
        String.join(" ", arguments),
        MarkdownReport.time(few),
        MarkdownReport.time(many),
        String.format(Locale.ROOT, "%.1f", many / few));
  }

  private double seconds(int count, String... arguments) {
    List<String> command = new ArrayList<>(List.of("./macaw"));
    command.addAll(List.of(arguments));
    command.addAll(List.of("benchmarks/models/branches.lqn", "--set=n=" + count));
    return WholeProcess.measure(runs, command).seconds();
  }
}
