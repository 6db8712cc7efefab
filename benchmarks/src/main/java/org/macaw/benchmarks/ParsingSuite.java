package org.macaw.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.macaw.Macaw;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How the time to read and check a model grows with its size. */
@Command(name = "parsing", description = "Reading and checking each format at three sizes.")
final class ParsingSuite implements Suite {
  private static final Duration PHASE = Duration.ofSeconds(1);
  private static final int GROWTH = 10;

  @Option(names = "--size", description = "The parts of the smallest model.")
  private int size = 10;

  @Option(names = "--models", split = ",", description = "Some of ${COMPLETION-CANDIDATES}.")
  private List<SizedModel> models = List.of(SizedModel.values());

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    report.table(
        "Reading and checking a file: the median in a warm JVM",
        "format",
        "parts",
        "with " + size,
        "10 times as many",
        "100 times",
        "growth, 1 to 10",
        "10 to 100");
    for (SizedModel model : models) {
      // The largest goes first, so that the compiler has seen the most when the smallest is timed.
      double large = seconds(model, size * GROWTH * GROWTH);
      double medium = seconds(model, size * GROWTH);
      double small = seconds(model, size);
      report.row(
          "`" + model.extension + "`",
          model.parts,
          MarkdownReport.time(small),
          MarkdownReport.time(medium),
          MarkdownReport.time(large),
          Long.toString(Math.round(medium / small)),
          Long.toString(Math.round(large / medium)));
    }
  }

  private static double seconds(SizedModel model, int parts) {
    try {
      Path file = Files.createTempFile("macaw-parsing", model.extension);
      try {
        Files.writeString(file, model.text(parts));
        return WarmJvm.seconds(() -> Macaw.load(file).model(), PHASE);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
