package org.macaw.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.composition.Options;
import org.macaw.mva.Cmva;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The speed of {@code mva}, beside Octave's if {@code OCTAVE} names its executable. */
@Command(name = "networks", description = "mva and CMVA beside Octave's queueing package.")
final class NetworksSuite implements Suite {
  private static final Path MANY_SERVERS = Path.of("examples/models/many-servers.macaw");
  private static final Path FOUR_CLASSES = Path.of("benchmarks/models/four-classes.macaw");

  @Option(names = "--jobs", description = "The jobs of many-servers beside Octave.")
  private int jobs = 1000;

  @Option(names = "--each", description = "The jobs in each class of four-classes.")
  private int each = 30;

  @Option(names = "--growth", split = ",", description = "The jobs of many-servers as it grows.")
  private List<Integer> growth = List.of(5_000, 50_000, 500_000);

  @Override
  public void measure(MarkdownReport report) {
    report.machine();
    report.table(
        "Solving without start-up: the median in a warm JVM, and one call in Octave",
        "model",
        "method",
        "time",
        "Octave",
        "time",
        "ratio",
        "difference in throughput");
    Optional<Octave> octave = Octave.fromEnvironment();
    Optional<Octave.Run> peer = octave.map(program -> program.manyServers(jobs));
    String name = "many-servers, " + jobs + " jobs";
    row(report, name, "mva", mva(MANY_SERVERS, "jobs", jobs), "qncscmva", peer);
    row(report, name, "CMVA", cmva(jobs), "qncscmva", peer);
    peer = octave.map(program -> program.fourClasses(each));
    row(
        report,
        "four-classes, " + each + " each",
        "mva",
        mva(FOUR_CLASSES, "each", each),
        "qncmmva",
        peer);
    report.table(
        "many-servers by mva, the whole command, median of 3 runs", "jobs", "time", "peak memory");
    for (int size : growth) {
      WholeProcess cost =
          WholeProcess.measure(
              3,
              List.of(
                  "./macaw",
                  "solve",
                  MANY_SERVERS.toString(),
                  "--method",
                  "mva",
                  "--set",
                  "jobs=" + size));
      report.row(
          Integer.toString(size), MarkdownReport.time(cost.seconds()), cost.megabytes() + " MB");
    }
  }

  private static DoubleSupplier mva(Path file, String parameter, int value) {
    Model model = Macaw.load(file).model(Map.of(parameter, Integer.toString(value)));
    return () ->
        Macaw.solve(model, Method.MVA, Options.defaults()).estimates().get(0).value().orElseThrow();
  }

  private static DoubleSupplier cmva(int jobs) {
    double[] rates = IntStream.rangeClosed(1, 16).asDoubleStream().toArray();
    return () -> Cmva.oneClass(jobs, 10, new double[] {0.02, 0.03, 0.05}, rates).throughput(0);
  }

  private static void row(
      MarkdownReport report,
      String model,
      String method,
      DoubleSupplier throughput,
      String function,
      Optional<Octave.Run> peer) {
    double[] found = new double[1];
    double seconds = WarmJvm.seconds(() -> found[0] = throughput.getAsDouble());
    report.row(
        model,
        method,
        MarkdownReport.time(seconds),
        function,
        peer.map(run -> MarkdownReport.time(run.seconds())).orElse("not run"),
        peer.map(run -> Long.toString(Math.round(run.seconds() / seconds))).orElse(""),
        peer.map(run -> MarkdownReport.error(Math.abs(run.throughput() / found[0] - 1)))
            .orElse(""));
  }
}
