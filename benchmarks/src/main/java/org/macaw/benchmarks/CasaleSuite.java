package org.macaw.benchmarks;

import com.google.common.base.Preconditions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The two case studies of Casale's note on CMVA. It fails unless all is right to 10 digits. */
@Command(name = "casale", description = "CMVA and mva against 50-digit arithmetic.")
final class CasaleSuite implements Suite {
  private static final double TEN_DIGITS = 1e-10;

  @Option(names = "--models", description = "Random models, and a tenth as many hard ones.")
  private int models = 10_000;

  @Option(names = "--seed", description = "The seed of the models.")
  private long seed = 1;

  @Override
  public void measure(MarkdownReport report) {
    report.table(
        "Largest relative error in a throughput or a mean count; infinite if one is negative or NaN",
        "models",
        "solved",
        "drawn",
        "textbook MVA",
        "CMVA",
        "mva");
    experiment(report, "random", models, false);
    experiment(report, "textbook MVA is over 1% off", models / 10, true);
  }

  private void experiment(MarkdownReport report, String name, int count, boolean onlyFailures) {
    CasaleErrors errors = CasaleErrors.measure(onlyFailures ? seed + 1 : seed, count, onlyFailures);
    report.row(
        name,
        Integer.toString(count),
        Integer.toString(errors.drawn()),
        MarkdownReport.error(errors.textbook()),
        MarkdownReport.error(errors.cmva()),
        MarkdownReport.error(errors.mva()));
    Preconditions.checkState(
        Math.max(errors.cmva(), errors.mva()) < TEN_DIGITS, "fewer than 10 digits are right");
  }
}
