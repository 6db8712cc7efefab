package org.macaw.benchmarks;

import com.google.common.collect.Range;
import com.google.common.math.Quantiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.macaw.Method;
import org.macaw.benchmarks.Trial.Deviation;
import org.macaw.benchmarks.calibration.CalibrationModel;
import org.macaw.benchmarks.calibration.CalibrationRuns;
import org.macaw.benchmarks.random.Family;
import org.macaw.benchmarks.random.RandomModel;
import org.macaw.composition.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How a method's errors, and its estimates of them, compare with the truth on random models. */
@Command(name = "calibration", description = "Errors and their estimates on random models.")
final class CalibrationSuite implements Suite {
  private static final List<Double> UTILIZATIONS = List.of(0.0, 0.3, 0.6, 0.8, 0.95, 1.0);
  private static final List<Double> IMBALANCES = List.of(1.0, 3.0, 10.0, 100.0, 1000.0);

  @Option(names = "--count", description = "How many models (520).")
  private int count = 520;

  @Option(names = "--seed", description = "The seed of the first model (1).")
  private long firstSeed = 1;

  @Option(names = "--family", description = "Only the models of one family, such as lock.")
  private List<Family> families = new ArrayList<>();

  @Option(names = "--method", description = "The method to judge (mac).")
  private Method method = Method.MAC;

  @Option(names = "--precision", description = "The method's precision (0.01).")
  private double precision = Options.defaults().precision();

  @Option(names = "--worst", description = "List so many models with the largest errors.")
  private int worst;

  @Option(names = "--print", description = "Only print the text of the model with --seed.")
  private boolean print;

  @Option(names = "--fit", description = "Fit the error estimates of mac, on models of every kind.")
  private boolean fit;

  @Override
  public void measure(MarkdownReport report) {
    if (print) {
      report
          .out()
          .print(fit ? CalibrationModel.of(firstSeed).text() : RandomModel.of(firstSeed).text());
      return;
    }
    if (fit) {
      CalibrationRuns runs = new CalibrationRuns(Path.of("target", "estimates"));
      new EstimateTables(
              report, LongStream.range(firstSeed, firstSeed + count).mapToObj(runs::of).toList())
          .print();
      return;
    }
    report.machine();
    Options options = Options.defaults().withPrecision(precision);
    List<Trial> trials =
        LongStream.range(firstSeed, firstSeed + count)
            .parallel()
            .filter(seed -> families.isEmpty() || families.contains(Family.of(seed)))
            .mapToObj(seed -> Trial.run(RandomModel.of(seed), method, options))
            .toList();
    overview(report, trials);
    groups(report, "Throughputs", trials, Deviation::isThroughput);
    groups(report, "Other measures", trials, deviation -> !deviation.isThroughput());
    failures(report, trials);
    if (worst > 0) {
      worst(report, trials);
    }
  }

  private void overview(MarkdownReport report, List<Trial> trials) {
    report.table(method + " against exact", "over the models", "10%", "median", "90%", "largest");
    for (var row :
        List.of(
            spread("states", trials, t -> t.exact().states().orElseThrow()),
            spread("exact, ms", trials, t -> t.exact().elapsed().toMillis()),
            spread(method + ", ms", trials, t -> 1e3 * t.seconds()))) {
      report.row(row);
    }
    header(report, "All values");
    summary(report, "all", trials, deviation -> true);
  }

  private static String[] spread(String label, List<Trial> trials, ToDoubleFunction<Trial> size) {
    double[] sizes = trials.stream().mapToDouble(size).toArray();
    return Stream.concat(
            Stream.of(label),
            Stream.of(10, 50, 90, 100).map(p -> Long.toString(Math.round(percentile(p, sizes)))))
        .toArray(String[]::new);
  }

  private static void groups(
      MarkdownReport report, String title, List<Trial> trials, Predicate<Deviation> measures) {
    header(report, title);
    summary(report, "all", trials, measures);
    for (Family family : Family.values()) {
      summary(
          report, family.toString(), those(trials, t -> t.source().family() == family), measures);
    }
    for (Range<Double> band : bands(UTILIZATIONS)) {
      List<Trial> within = those(trials, t -> band.contains(Math.min(1, t.utilization())));
      summary(report, "utilization " + band, within, measures);
    }
    for (Range<Double> band : bands(IMBALANCES)) {
      List<Trial> within = those(trials, t -> band.contains(t.source().imbalance()));
      summary(report, "imbalance " + band, within, measures);
    }
  }

  private static void header(MarkdownReport report, String title) {
    report.table(
        title,
        "models",
        "count",
        "failed",
        "within estimate",
        "estimate / error",
        "median error",
        "90%",
        "99%",
        "largest");
  }

  private static void summary(
      MarkdownReport report, String label, List<Trial> trials, Predicate<Deviation> measures) {
    List<Deviation> values =
        trials.stream().flatMap(trial -> trial.deviations().stream()).filter(measures).toList();
    String count = Integer.toString(trials.size());
    String failed = Integer.toString(those(trials, trial -> trial.failure().isPresent()).size());
    if (values.isEmpty()) {
      report.row(label, count, failed, "", "", "", "", "", "");
      return;
    }
    double[] errors = values.stream().mapToDouble(Deviation::error).toArray();
    double[] estimates = values.stream().mapToDouble(Deviation::estimate).toArray();
    double covered = values.stream().filter(Deviation::isCovered).count() / (double) values.size();
    report.row(
        label,
        count,
        failed,
        MarkdownReport.percent(covered),
        String.format(Locale.ROOT, "%.3g", percentile(50, estimates) / percentile(50, errors)),
        MarkdownReport.percent(percentile(50, errors)),
        MarkdownReport.percent(percentile(90, errors)),
        MarkdownReport.percent(percentile(99, errors)),
        MarkdownReport.percent(percentile(100, errors)));
  }

  private static void failures(MarkdownReport report, List<Trial> trials) {
    List<Trial> failed = those(trials, t -> t.failure().isPresent() || t.missing() > 0);
    if (!failed.isEmpty()) {
      report.table("Models with no answer, or part of one", "seed", "family", "cause");
    }
    for (Trial trial : failed) {
      report.row(
          Long.toString(trial.source().seed()),
          trial.source().family().toString(),
          trial
              .failure()
              .map(failure -> failure.reason() + ": " + failure.getMessage())
              .orElse(trial.missing() + " values left out"));
    }
  }

  private void worst(MarkdownReport report, List<Trial> trials) {
    report.table(
        "The largest errors",
        "seed",
        "family",
        "imbalance",
        "utilization",
        "measure",
        "error",
        "estimate");
    those(trials, trial -> !trial.deviations().isEmpty()).stream()
        .sorted(Comparator.comparingDouble(Trial::largestError).reversed())
        .limit(worst)
        .forEach(trial -> worstValue(report, trial));
  }

  private static void worstValue(MarkdownReport report, Trial trial) {
    Deviation value =
        trial.deviations().stream().max(Comparator.comparingDouble(Deviation::error)).orElseThrow();
    report.row(
        Long.toString(trial.source().seed()),
        trial.source().family().toString(),
        Double.toString(trial.source().imbalance()),
        MarkdownReport.percent(trial.utilization()),
        value.key(),
        MarkdownReport.percent(value.error()),
        MarkdownReport.percent(value.estimate()));
  }

  private static List<Range<Double>> bands(List<Double> edges) {
    List<Range<Double>> bands = new ArrayList<>(List.of(Range.closed(edges.get(0), edges.get(1))));
    for (int i = 2; i < edges.size(); i++) {
      bands.add(Range.openClosed(edges.get(i - 1), edges.get(i)));
    }
    return bands;
  }

  private static List<Trial> those(List<Trial> trials, Predicate<Trial> condition) {
    return trials.stream().filter(condition).toList();
  }

  private static double percentile(int index, double[] values) {
    return Quantiles.percentiles().index(index).compute(values);
  }
}
