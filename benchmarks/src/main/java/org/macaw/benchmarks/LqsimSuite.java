package org.macaw.benchmarks;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.macaw.Macaw;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.benchmarks.hunt.Hunt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The default method beside a long run of LQNS's simulator, on layered files of others. */
@Command(
    name = "lqsim",
    description = "The default method beside lqsim on the layered files in MACAW_LAYERED_FILES.")
final class LqsimSuite implements Suite {
  /** The first task and the throughput of its first entry, in the parseable or the plain output. */
  private static final Pattern THROUGHPUT =
      Pattern.compile(
          "(?m)^(?:FQ \\d+|Throughputs and utilizations.*\\s+Task Name.*)\\s+([^\\s:]+)[\\s:]+\\S+\\s+(\\S+)");

  @Option(names = "--time", description = "The time that lqsim simulates (1e8).")
  private double time = 1e8;

  @Option(names = "--limit", description = "The seconds that one run of lqsim may take (3600).")
  private int limit = 3600;

  @Override
  public void measure(MarkdownReport report) {
    report.table(
        "The throughput of each file's first task",
        "file",
        "method",
        "CPU time",
        "difference from lqsim",
        "stated error");
    for (Path file : LayeredFilesSuite.files("lqn|lqnx|in")) {
      String name = file.getFileName().toString();
      Optional<Matcher> peer = peerOutput(file).map(THROUGHPUT::matcher).filter(Matcher::find);
      if (peer.isEmpty()) {
        report.row(name, "no reference", "", "", "");
        continue;
      }
      try {
        double began = Hunt.processorSeconds();
        Result result = Macaw.solve(Macaw.load(file).model());
        double seconds = Hunt.processorSeconds() - began;
        Estimate own = result.estimate("throughput[" + peer.get().group(1) + "]");
        report.row(
            name,
            result.method(),
            MarkdownReport.time(seconds),
            MarkdownReport.percent(
                Math.abs(own.value().orElse(0) / Double.parseDouble(peer.get().group(2)) - 1)),
            MarkdownReport.percent(own.relativeError().orElse(0)));
      } catch (ModelException | SolveException refusal) {
        report.row(name, "no answer", "", "", "");
      }
    }
  }

  /** Runs the program that LQSIM names. Without it, reads the result stored beside the file. */
  private Optional<String> peerOutput(Path file) {
    String name = MoreFiles.getNameWithoutExtension(file);
    String program = System.getenv().getOrDefault("LQSIM", "");
    try {
      Path output = file.resolveSibling("sim-results").resolve(name + ".p");
      if (!program.isEmpty()) {
        output = Files.createDirectories(Path.of("target", "lqsim")).resolve(name + ".out");
        Files.deleteIfExists(output);
        WholeProcess.attempt(
            limit,
            List.of(
                program,
                "--no-warnings",
                "--blocks=1," + Math.round(time),
                "--output=" + output,
                file.toString()));
      }
      return Files.exists(output)
          ? Optional.of(Files.readString(output, StandardCharsets.ISO_8859_1))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
