package org.macaw.benchmarks;

import com.google.common.collect.Streams;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.macaw.Macaw;
import org.macaw.automata.problem.ModelException;
import picocli.CommandLine.Command;

/** How many of the layered files that others have written pass {@code check}. */
@Command(
    name = "layered-reading",
    description =
        "The layered files under MACAW_LAYERED_FILES that pass check, and why the rest do not.")
final class ReadingSuite implements Suite {
  /** LQNS keeps wrong models, and copies of models with their results, in such directories. */
  private static final Pattern LEFT_OUT = Pattern.compile("faulty|.*results");

  @Override
  public void measure(MarkdownReport report) {
    report.table("Files that are refused", "file", "reason");
    int counted = 0;
    int passed = 0;
    int others = 0;
    double slowest = 0;
    for (Path file : LayeredFilesSuite.files("lqn|lqnx|in|xlqn|spex")) {
      long began = System.nanoTime();
      Optional<String> refusal = refusal(file);
      slowest = Math.max(slowest, (System.nanoTime() - began) / 1e9);
      if (Streams.stream(file).anyMatch(name -> LEFT_OUT.matcher(name.toString()).matches())) {
        others++;
      } else {
        counted++;
        passed += refusal.isEmpty() ? 1 : 0;
        refusal.ifPresent(reason -> report.row(file.getFileName().toString(), reason));
      }
    }
    report
        .out()
        .printf(
            Locale.ROOT,
            "%n%d of %d files pass (%.1f%%; the target is 95%%). Another %d, faulty or with stored results, were read or refused. The slowest took %s.%n",
            passed,
            counted,
            100.0 * passed / counted,
            others,
            MarkdownReport.time(slowest));
  }

  /** Any other exception is a defect, and ends the run. */
  private static Optional<String> refusal(Path file) {
    try {
      Macaw.load(file).model();
      return Optional.empty();
    } catch (ModelException refused) {
      return Optional.of(refused.errors().get(0).message());
    }
  }
}
