package org.macaw.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.macaw.Method;
import org.macaw.benchmarks.plot.Curve;
import org.macaw.benchmarks.plot.ErrorPlot;
import org.macaw.cli.internal.command.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Figures 6 to 9 of Petriu and Woodside: throughput errors against the server's utilization. */
@Command(name = "paper", description = "The experiments of Petriu and Woodside, with plots.")
final class PaperSuite implements Suite {
  private static final List<Method> METHODS = List.of(Method.MAC_PAIRS, Method.MAC);
  private static final List<Double> UTILIZATIONS = List.of(0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99);
  private static final double LIGHTEST_PACE = 8;

  @Option(names = "--out", description = "The directory for the plots (docs/evidence/plots).")
  private Path directory = Path.of("docs", "evidence", "plots");

  @Option(names = "--precision", description = "That of the simulated references (0.005).")
  private double precision = 0.005;

  private final Map<SuiteCase, List<Point>> measured = new HashMap<>();

  /** One load of one test suite. */
  private record Point(double utilization, Map<Method, ThroughputErrors> errors) {}

  /** One test suite at all loads. */
  private record Series(String label, boolean simulated, List<Point> points) {
    Curve curve(Method method, ToDoubleFunction<ThroughputErrors> error) {
      return new Curve(
          label,
          simulated,
          points.stream()
              .map(p -> new Curve.Point(p.utilization(), error.applyAsDouble(errorsOf(p, method))))
              .toList());
    }

    private static ThroughputErrors errorsOf(Point point, Method method) {
      return Objects.requireNonNull(point.errors().get(method));
    }
  }

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    createDirectory();
    experiment(
        report,
        "imbalance",
        "7 clients",
        IntStream.of(1, 2, 5, 10)
            .mapToObj(r -> series("imbalance " + r, new SuiteCase(7, 1, r, LIGHTEST_PACE)))
            .toList());
    experiment(
        report,
        "clients",
        "imbalance 10",
        IntStream.of(3, 5, 7, 14, 21, 28)
            .mapToObj(n -> series(n + " clients", new SuiteCase(n, 1, 10, LIGHTEST_PACE)))
            .toList());
  }

  private void createDirectory() {
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void experiment(MarkdownReport report, String name, String setting, List<Series> all) {
    report.table(
        "The largest errors over all loads, " + setting,
        "suite",
        "reference",
        "ATE, mac-pairs",
        "ATE, mac",
        "MTE, mac-pairs",
        "MTE, mac");
    for (Series series : all) {
      List<String> row =
          new ArrayList<>(List.of(series.label(), series.simulated() ? "simulate" : "exact"));
      METHODS.forEach(
          m -> row.add(MarkdownReport.percent(series.curve(m, ThroughputErrors::mean).peak())));
      METHODS.forEach(
          m -> row.add(MarkdownReport.percent(series.curve(m, ThroughputErrors::largest).peak())));
      report.row(row.toArray(String[]::new));
    }
    plot("ate-" + name, "Average throughput error (ATE), " + setting, all, ThroughputErrors::mean);
    plot(
        "mte-" + name,
        "Maximum throughput error (MTE), " + setting,
        all,
        ThroughputErrors::largest);
  }

  private void plot(
      String name, String title, List<Series> all, ToDoubleFunction<ThroughputErrors> error) {
    List<ErrorPlot.Panel> panels =
        METHODS.stream()
            .map(
                method ->
                    new ErrorPlot.Panel(
                        method.toString(), all.stream().map(s -> s.curve(method, error)).toList()))
            .toList();
    String svg = new ErrorPlot(title, panels, precision).svg();
    OutputFile.write(directory.resolve(name + ".svg"), writer -> writer.write(svg));
  }

  private Series series(String label, SuiteCase lightest) {
    List<Point> points =
        measured.computeIfAbsent(
            lightest, suite -> UTILIZATIONS.stream().map(u -> point(loaded(suite, u))).toList());
    return new Series(label, !lightest.fitsExact(), points);
  }

  private Point point(SuiteCase suite) {
    List<Double> reference = suite.referenceThroughputs(precision);
    Map<Method, ThroughputErrors> errors = new HashMap<>();
    for (Method method : METHODS) {
      errors.put(method, ThroughputErrors.of(suite.throughputs(suite.solve(method)), reference));
    }
    double utilization =
        IntStream.range(0, suite.classes())
            .mapToDouble(c -> reference.get(c) * suite.work(c + 1))
            .sum();
    return new Point(utilization, errors);
  }

  /** Finds the pace for about this utilization, by the cheapest method. */
  private static SuiteCase loaded(SuiteCase suite, double utilization) {
    DoubleUnaryOperator excess =
        pace -> suite.withPace(pace).solve(Method.MAC_PAIRS).value("utilization") - utilization;
    double pace = suite.pace();
    while (excess.applyAsDouble(pace) < 0) {
      pace /= 2;
    }
    return suite.withPace(new BrentSolver(1e-4).solve(100, excess::applyAsDouble, pace, 2 * pace));
  }
}
