package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What percentiles and searches cost, beside their targets. */
@Command(name = "latency", description = "Time and accuracy of percentiles and searches.")
final class LatencySuite implements Suite {
  @Option(names = "--runs", description = "The runs of which the median is taken (3).")
  private int runs = 3;

  @Option(names = "--clients", description = "The unlike clients that mac solves (28).")
  private int clients = 28;

  @Option(
      names = "--seeds",
      description = "The seeds on which the intervals of simulate are judged (100).")
  private int seeds = 100;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    percentilesByMac(report);
    SimulatedTimes.speed(report);
    SimulatedTimes.coverage(report, seeds);
    staffing(report);
  }

  private void staffing(MarkdownReport report) {
    WholeProcess run =
        WholeProcess.measure(
            runs,
            List.of(
                "./macaw",
                "find",
                "benchmarks/models/call-centre.macaw",
                "--json",
                "--set=arrivals=100",
                "--set=talk=3",
                "--set=promise=0.333",
                "--vary=agents=250..400",
                "--goal=in_time>=0.8",
                "--minimize=agents"));
    report.table("Staffing a call centre, by find", "", "found", "target");
    report.row("agents", run.json().at("/set/agents").asText(), "309, by Erlang's formula");
    report.row("solves", run.json().at("/search/solves").asText(), "under 12");
    report.row("time", MarkdownReport.time(run.seconds()), "under 3 s");
  }

  private void percentilesByMac(MarkdownReport report) {
    WholeProcess means = solve(runs, "suite", "--method=mac", "--no-audit");
    WholeProcess percentiles = solve(runs, "suite-latency", "--method=mac", "--no-audit");
    JsonNode simulated =
        solve(1, "suite-latency", "--method=simulate", "--precision=0.005").json().path("measures");
    double error = 0;
    double stated = 0;
    for (Map.Entry<String, JsonNode> measure : percentiles.json().path("measures").properties()) {
      double value = measure.getValue().path("value").asDouble();
      double truth = simulated.path(measure.getKey()).path("value").asDouble();
      error = Math.max(error, Math.abs(value / truth - 1));
      stated = Math.max(stated, measure.getValue().path("error").asDouble() / value);
    }
    report.table(
        "Two percentiles for each of " + clients + " unlike clients, by mac",
        "",
        "found",
        "target");
    report.row("largest error, against a simulation to 0.5%", MarkdownReport.percent(error), "3%");
    report.row("largest stated error", MarkdownReport.percent(stated), "");
    report.row("time", MarkdownReport.time(percentiles.seconds()), "");
    report.row(
        "time over that of the means",
        String.format(Locale.ROOT, "%.1f", percentiles.seconds() / means.seconds()),
        "at most 3");
  }

  private WholeProcess solve(int times, String model, String... options) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "./macaw",
                "solve",
                "benchmarks/models/" + model + ".macaw",
                "--json",
                "--set=n=" + clients));
    command.addAll(List.of(options));
    return WholeProcess.measure(times, command);
  }
}
