package org.macaw.benchmarks;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The throughputs of mac beside a simulation's, on layered files that others have written. */
@Command(
    name = "layered-files",
    description =
        "Errors of mac on the layered files under the directories in MACAW_LAYERED_FILES.")
final class LayeredFilesSuite implements Suite {
  private static final String DIRECTORIES = "MACAW_LAYERED_FILES";
  private static final double TARGET = 0.02;

  /** A first simulation to this precision tells what a finer one would cost. */
  private static final double ROUGH = 0.05;

  @Option(names = "--precision", description = "The precision wanted of the simulations (0.01).")
  private double precision = 0.01;

  @Option(names = "--limit", description = "The CPU seconds that one run may take (8).")
  private double limit = 8;

  private int read;
  private int compared;
  private int withinTarget;
  private int understated;

  /** Ends a run that has used up its time. No method takes it for a refusal of its own. */
  private static final class OutOfTime extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @Override
  public void measure(MarkdownReport report) {

    report.table(
        "The largest relative error among the tasks' throughputs",
        "file",
        "mac's CPU time",
        "error",
        "largest estimate",
        "widest 99% interval",
        "within twice the estimate");
    files("lqn|lqnx|in").forEach(file -> measure(report, file));
    report
        .out()
        .printf(
            Locale.ROOT,
            "%nOf %d files read, %d were solved both ways. In %d every throughput is within 2%%. In %d one is off by more than twice its estimate plus the simulation's interval.%n",
            read,
            compared,
            withinTarget,
            understated);
  }

  private void measure(MarkdownReport report, Path file) {
    String name = file.getFileName().toString();
    Model model;
    try {
      model = Macaw.load(file).model().select(List.of("throughput"));
    } catch (ModelException unread) {
      report.row(name, "", "not read", "", "", "");
      return;
    }
    read++;
    double began = cpuSeconds();
    Optional<Result> mac = solve(model, Method.MAC, Options.defaults().precision());
    String time = MarkdownReport.time(cpuSeconds() - began);
    Optional<Result> reference = mac.flatMap(answer -> simulate(model));
    if (mac.isEmpty() || reference.isEmpty()) {
      report.row(name, time, mac.isEmpty() ? "no answer" : "no reference", "", "", "");
    } else {
      compare(report, name, time, mac.get(), reference.get());
    }
  }

  private void compare(
      MarkdownReport report, String name, String time, Result mac, Result reference) {
    double worst = 0;
    double stated = 0;
    double noise = 0;
    boolean covered = true;
    for (Estimate truth : reference.estimates()) {
      double value = truth.value().orElse(0);
      if (value > 0) {
        Estimate own = mac.estimate(truth.key().toString());
        double miss = Math.abs(own.value().orElse(0) / value - 1);
        double estimate = own.error().orElse(0) / value;
        double interval = truth.error().orElse(0) / value;
        worst = Math.max(worst, miss);
        stated = Math.max(stated, estimate);
        noise = Math.max(noise, interval);
        covered &= miss <= 2 * estimate + interval;
      }
    }
    compared++;
    withinTarget += worst <= TARGET ? 1 : 0;
    understated += covered ? 0 : 1;
    report.row(
        name,
        time,
        MarkdownReport.percent(worst),
        MarkdownReport.percent(stated),
        MarkdownReport.percent(noise),
        covered ? "yes" : "no");
  }

  /** The cost grows with the inverse square of the precision, and half the limit is aimed at. */
  private Optional<Result> simulate(Model model) {
    double began = cpuSeconds();
    Optional<Result> rough = solve(model, Method.SIMULATE, ROUGH);
    double affordable = Math.max(precision, ROUGH * Math.sqrt(2 * (cpuSeconds() - began) / limit));
    return affordable >= ROUGH ? rough : solve(model, Method.SIMULATE, affordable).or(() -> rough);
  }

  private Optional<Result> solve(Model model, Method method, double wanted) {
    double deadline = cpuSeconds() + limit;
    Options options =
        Options.defaults()
            .withAudit(false)
            .withPrecision(wanted)
            .withMonitor(
                (stage, done) -> {
                  if (cpuSeconds() > deadline) {
                    throw new OutOfTime();
                  }
                });
    try {
      return Optional.of(Macaw.solve(model, method, options));
    } catch (SolveException | OutOfTime unsolved) {
      return Optional.empty();
    }
  }

  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().map(Duration::toMillis).orElseThrow()
        / 1e3;
  }

  /** Returns the files of the directories whose extension matches a pattern. */
  static List<Path> files(String extensions) {
    String directories =
        Objects.requireNonNull(System.getenv(DIRECTORIES), DIRECTORIES + " is not set");
    return Splitter.on(File.pathSeparator)
        .splitToStream(directories)
        .flatMap(directory -> filesUnder(Path.of(directory), extensions).stream())
        .toList();
  }

  private static List<Path> filesUnder(Path directory, String extensions) {
    try (Stream<Path> files = Files.walk(directory)) {
      return files
          .filter(file -> file.toString().matches(".*\\.(" + extensions + ")"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
