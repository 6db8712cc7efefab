package org.macaw.benchmarks;

import com.google.common.math.Quantiles;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.composition.Options;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.rules.Rules;
import picocli.CommandLine.Command;

/** What an event costs on one core, and how long a whole simulation takes. */
@Command(name = "simulation", description = "Events a second, against members and classes.")
final class SimulationSuite implements Suite {
  private static final Path SUITE = Path.of("benchmarks/models/suite.macaw");
  private static final int WORK = 2_000_000;
  private static final int RUNS = 5;

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    report.table(
        "One path on one core, by CPU time, median of " + RUNS + " runs",
        "classes",
        "members in each",
        "delays",
        "million events a second");
    for (int members : new int[] {1, 100, 10_000, 1_000_000}) {
      speed(report, 3, members, "1");
    }
    for (int classes : new int[] {28, 100, 1000}) {
      speed(report, classes, 1, "1");
    }
    for (int members : new int[] {1, 100, 10_000}) {
      speed(report, 3, members, "0");
    }
    report.table("Solving to 1% on all cores in a warm JVM, median", "classes", "time");
    for (int classes : new int[] {7, 28}) {
      Model model = Macaw.load(SUITE).model(Map.of("n", Integer.toString(classes)));
      double seconds =
          WarmJvm.seconds(() -> Macaw.solve(model, Method.SIMULATE, Options.defaults()));
      report.row(Integer.toString(classes), MarkdownReport.time(seconds));
    }
  }

  private static void speed(MarkdownReport report, int classes, int members, String scv) {
    Model model =
        Macaw.load(SUITE)
            .model(
                Map.of(
                    "n",
                    Integer.toString(classes),
                    "members",
                    Integer.toString(members),
                    "spread",
                    scv));
    SamplePath path =
        new SamplePath(Rules.of(CheckedModel.of(model).components()), new SplittableRandom(1));
    // The first stretch warms up the compiler.
    eventsPerSecond(path);
    double[] speeds = DoubleStream.generate(() -> eventsPerSecond(path)).limit(RUNS).toArray();
    report.row(
        Integer.toString(classes),
        Integer.toString(members),
        scv.equals("0") ? "fixed" : "exponential",
        String.format(Locale.ROOT, "%.1f", Quantiles.median().compute(speeds) / 1e6));
  }

  private static double eventsPerSecond(SamplePath path) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long before = path.moves();
    long began = threads.getCurrentThreadCpuTime();
    path.advance(Double.POSITIVE_INFINITY, WORK, PathListener.DEAF);
    return 1e9 * (path.moves() - before) / (threads.getCurrentThreadCpuTime() - began);
  }
}
