package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Transient flow equivalence on its paper's largest study. */
@Command(
    name = "upgrade",
    description = "Upgrading a web service, by fes up to time 100. Needs GNU time.")
final class UpgradeSuite implements Suite {
  @Option(names = "--runs", description = "The runs to take the median of. Default: 3.")
  int runs = 3;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    report.table(
        "The whole command, median of " + runs + " runs",
        "web servers",
        "states",
        "time",
        "peak memory",
        "Out busy at time 20");
    upgrade(report, 1, 2);
    upgrade(report, 1, 3);
  }

  private void upgrade(MarkdownReport report, int from, int to) {
    WholeProcess run =
        WholeProcess.measure(
            runs,
            List.of(
                "./macaw",
                "transient",
                "examples/models/web-upgrade.macaw",
                "--method=fes",
                "--times=5,20,100",
                "--set=servers=" + to,
                "--from-steady=servers=" + from,
                "--json"));
    JsonNode answer = run.json();
    report.row(
        from + " to " + to,
        answer.get("states").asText(),
        MarkdownReport.time(run.seconds()),
        run.megabytes() + " MB",
        MarkdownReport.percent(answer.at("/measures/out_busy/values/1").asDouble()));
  }
}
