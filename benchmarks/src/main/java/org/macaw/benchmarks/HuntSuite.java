package org.macaw.benchmarks;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.macaw.benchmarks.hunt.Finding;
import org.macaw.benchmarks.hunt.Finding.Verdict;
import org.macaw.benchmarks.hunt.Hunt;
import org.macaw.benchmarks.hunt.HuntModel;
import org.macaw.composition.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Looks for wrong answers of the default command on random models. */
@Command(name = "hunt", description = "Wrong answers of the default command on random models.")
final class HuntSuite implements Suite {
  @Option(
      names = {"--from", "--seed"},
      description = "The seed of the first model (1).")
  private long firstSeed = 1;

  @Option(names = "--models", description = "How many models (1000).")
  private int models = 1000;

  @Option(names = "--events", description = "Stop the default command at so many (5000000).")
  private long events = 5_000_000;

  @Option(names = "--seconds", description = "Or after so much processor time (5).")
  private int seconds = 5;

  @Option(names = "--precision", description = "Judge auto at another precision (0.01).")
  private double precision = Options.defaults().precision();

  @Option(names = "--shortcut", description = "The precision for when auto comes to simulate.")
  private double shortcut;

  @Option(names = "--max-states", description = "Judge auto with this limit on states.")
  private long maxStates;

  @Option(names = "--all", description = "List the models that pass too.")
  private boolean all;

  @Option(names = "--print", description = "Only print the text of the model with --seed.")
  private boolean print;

  @Override
  public void measure(MarkdownReport report) {
    if (print) {
      report.out().print(HuntModel.of(firstSeed).text());
      return;
    }
    report.machine();
    report
        .out()
        .println(
            "auto at a precision of "
                + precision
                + (shortcut > 0 ? ", or " + shortcut + " if it comes to simulate" : "")
                + (maxStates > 0 ? ", with at most " + maxStates + " states" : ""));
    report.table("Models to look at", "seed", "kind", "method", "verdict", "CPU", "detail");
    Options options = Options.defaults().withPrecision(precision);
    options = maxStates > 0 ? options.withMaxStates(maxStates) : options;
    Hunt hunt = new Hunt(events, seconds, shortcut);
    Map<String, List<Finding>> byMethod = new TreeMap<>();
    for (long seed = firstSeed; seed < firstSeed + models; seed++) {
      double began = Hunt.processorSeconds();
      HuntModel model = HuntModel.of(seed);
      Finding finding = hunt.check(model, options);
      byMethod.computeIfAbsent(finding.method(), method -> new ArrayList<>()).add(finding);
      if (all || finding.verdict() != Verdict.PASSED) {
        report.row(
            Long.toString(seed),
            label(model.kind()),
            finding.method(),
            label(finding.verdict()),
            MarkdownReport.time(Hunt.processorSeconds() - began),
            finding.detail().replaceAll("[\\s|]+", " "));
      }
    }
    report.table(
        "Seeds " + firstSeed + " to " + (firstSeed + models - 1) + ", by the method chosen",
        cells(
            Stream.of("method", "models"),
            Stream.of(Verdict.values()).map(HuntSuite::label),
            Stream.of("with a warning", "median +/- of the reference")));
    byMethod.forEach((method, findings) -> summarise(report, method, findings));
    summarise(report, "all", byMethod.values().stream().flatMap(List::stream).toList());
    report.out().println("\nCPU time: " + MarkdownReport.time(Hunt.processorSeconds()));
  }

  private static void summarise(MarkdownReport report, String method, List<Finding> findings) {
    double[] resolutions =
        findings.stream().mapToDouble(Finding::resolution).filter(width -> width > 0).toArray();
    report.row(
        cells(
            Stream.of(method, findings.size()),
            Stream.of(Verdict.values())
                .map(verdict -> findings.stream().filter(f -> f.verdict() == verdict).count()),
            Stream.of(
                findings.stream().filter(Finding::warned).count(),
                resolutions.length == 0
                    ? ""
                    : MarkdownReport.percent(Quantiles.median().compute(resolutions)))));
  }

  private static String[] cells(Stream<?>... parts) {
    return Stream.of(parts).flatMap(part -> part.map(String::valueOf)).toArray(String[]::new);
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
