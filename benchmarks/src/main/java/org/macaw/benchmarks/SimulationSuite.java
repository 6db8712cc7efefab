package org.macaw.benchmarks;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.macaw.Macaw;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.benchmarks.layered.RandomLayeredModel;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How long a whole simulation takes beside the released one, and what an event costs. */
@Command(name = "simulation", description = "Whole runs beside a release, and events a second.")
final class SimulationSuite implements Suite {
  private static final Path MODELS = Path.of("benchmarks", "models");
  private static final int WORK = 2_000_000;

  /** Each precision costs release 0.1.0 about 25 million events. */
  private static final List<Case> CASES =
      List.of(
          new Case("written-out-lock-ring.macaw", 0.011, Map.of()),
          new Case("written-out-polling.macaw", 0.032, Map.of()),
          new Case("written-out-production-line.macaw", 0.012, Map.of()),
          new Case("written-out-shedding-chain.macaw", 0.028, Map.of()),
          new Case("written-out-two-choices.macaw", 0.01, Map.of()),
          new Case("suite.macaw", 0.009, Map.of("n", "28")),
          new Case("layered-shop.lqnx", 0.155, Map.of()));

  private record Case(String file, double precision, Map<String, String> settings) {
    Model model() {
      return Macaw.load(MODELS.resolve(file)).model(settings);
    }
  }

  @Option(names = "--runs", description = "The runs of which the median is taken (3).")
  private int runs = 3;

  @Option(names = "--coarser", description = "A factor on every precision, for a trial (1).")
  private double coarser = 1;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    wholeRuns(report);
    report.table(
        "One path on one core without measures, by CPU time, median of " + runs,
        "model",
        "million events a second",
        "ns an event");
    CASES.forEach(one -> speed(report, one.file(), one.model()));
    for (int tasks : new int[] {5, 50, 500}) {
      speed(report, "layered, " + tasks + " tasks", layered(tasks));
    }
    IntStream.of(1, 100, 10_000, 1_000_000).forEach(members -> suite(report, 3, members, 1));
    IntStream.of(100, 1000).forEach(classes -> suite(report, classes, 1, 1));
    IntStream.of(1, 100, 10_000).forEach(members -> suite(report, 3, members, 0));
  }

  private void wholeRuns(MarkdownReport report) {
    Optional<String> released = Optional.ofNullable(System.getenv("MACAW_RELEASED"));
    report.table(
        "Whole runs, median of the seeds 1 to " + runs,
        "model",
        "precision",
        "time",
        "released",
        "ratio");
    List<Double> ratios = new ArrayList<>();
    for (Case one : CASES) {
      double now = seconds("./macaw", one);
      Optional<Double> before = released.map(launcher -> seconds(launcher, one));
      before.ifPresent(seconds -> ratios.add(seconds / now));
      report.row(
          one.file(),
          MarkdownReport.percent(coarser * one.precision()),
          MarkdownReport.time(now),
          before.map(MarkdownReport::time).orElse("not run"),
          before.map(seconds -> tenths(seconds / now)).orElse(""));
    }
    if (released.isPresent()) {
      double mean = StatUtils.geometricMean(ratios.stream().mapToDouble(ratio -> ratio).toArray());
      report.row("geometric mean", "", "", "", tenths(mean));
    }
  }

  private double seconds(String launcher, Case one) {
    double[] times = new double[runs];
    for (int seed = 1; seed <= runs; seed++) {
      List<String> command =
          new ArrayList<>(List.of(launcher, "solve", MODELS.resolve(one.file()).toString()));
      command.addAll(
          List.of(
              "--method=simulate", "--precision=" + coarser * one.precision(), "--seed=" + seed));
      one.settings().forEach((name, value) -> command.add("--set=" + name + "=" + value));
      times[seed - 1] = WholeProcess.measure(1, command).seconds();
    }
    return Quantiles.median().compute(times);
  }

  private static Model layered(int tasks) {
    try {
      Path directory = Files.createDirectories(Path.of("target", "layered"));
      Path file = directory.resolve("tasks-" + tasks + ".lqnx");
      return Macaw.load(Files.writeString(file, RandomLayeredModel.ofSize(1, tasks).text()))
          .model();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void suite(MarkdownReport report, int classes, int members, int scv) {
    Map<String, String> settings =
        Map.of("n", "" + classes, "members", "" + members, "spread", "" + scv);
    speed(
        report,
        "suite.macaw, " + classes + " classes of " + members + (scv == 0 ? ", fixed delays" : ""),
        Macaw.load(MODELS.resolve("suite.macaw")).model(settings));
  }

  private void speed(MarkdownReport report, String name, Model model) {
    SamplePath path =
        new SamplePath(Rules.of(CheckedModel.of(model).components()), new SplittableRandom(1));
    // The first stretch warms up the compiler.
    eventsPerSecond(path);
    double speed =
        Quantiles.median()
            .compute(DoubleStream.generate(() -> eventsPerSecond(path)).limit(runs).toArray());
    report.row(name, tenths(speed / 1e6), tenths(1e9 / speed));
  }

  private static double eventsPerSecond(SamplePath path) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long before = path.moves();
    long began = threads.getCurrentThreadCpuTime();
    path.advance(Double.POSITIVE_INFINITY, WORK, PathListener.NONE);
    return 1e9 * (path.moves() - before) / (threads.getCurrentThreadCpuTime() - began);
  }

  private static String tenths(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}
