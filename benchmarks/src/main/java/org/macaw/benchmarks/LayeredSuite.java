package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.macaw.Method;
import org.macaw.benchmarks.layered.RandomLayeredModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The errors and times of mac and LQNS on random layered models. */
@Command(name = "layered", description = "Errors and times of mac and lqns on layered models.")
final class LayeredSuite implements Suite {
  private static final Path DIRECTORY = Path.of("target", "layered");
  private static final String FAILED = "failed";

  @Option(names = "--count", description = "How many models (36).")
  private int count = RandomLayeredModel.PERIOD;

  @Option(names = "--seed", description = "The seed of the first model (1009).")
  private long firstSeed = 1009;

  @Option(names = "--precision", description = "The precision of simulated references (0.005).")
  private double precision = 0.005;

  @Option(names = "--limit", description = "The seconds after which a run has failed (40).")
  private int limit = 40;

  @Option(names = "--write", description = "Only write the models, to target/layered.")
  private boolean onlyWrite;

  /** What a solver made of a model. */
  private record Answer(ThroughputErrors errors, double seconds) {}

  /**
   * The answers for one model.
   *
   * @param covered the number of tasks whose throughput is within the error that mac states
   */
  private record Outcome(int tasks, int covered, Optional<Answer> mac, Optional<Answer> lqns) {}

  private final Optional<Lqns> lqns = Lqns.fromEnvironment();

  @Override
  public void measure(MarkdownReport report) {
    List<RandomLayeredModel> models =
        LongStream.range(firstSeed, firstSeed + count).mapToObj(RandomLayeredModel::new).toList();
    models.forEach(LayeredSuite::write);
    if (onlyWrite) {
      return;
    }
    report.machine();
    report.table(
        "Relative errors of the tasks' throughputs, and whole-process times",
        "seed",
        "tasks",
        "users",
        "load",
        "reference",
        "mac mean",
        "worst",
        "time",
        "within estimate",
        "lqns mean",
        "worst",
        "time");
    summarize(report, models.stream().map(model -> measure(report, model)).toList());
  }

  private Outcome measure(MarkdownReport report, RandomLayeredModel model) {
    Path file = file(model);
    LayeredReference reference = LayeredReference.of(model, file, precision);
    Optional<WholeProcess> mac =
        WholeProcess.attempt(
            limit, List.of("./macaw", "solve", file.toString(), "--json", "--method=mac"));
    Outcome outcome =
        new Outcome(
            model.tasks().size(),
            mac.map(run -> covered(model, run, reference)).orElse(0),
            mac.map(run -> answer(throughputs(model, run, "value"), run, reference)),
            lqns.flatMap(peer -> peer.attempt(limit, file, model.tasks()))
                .map(run -> answer(run.throughputs(), run.cost(), reference)));
    List<String> cells = new ArrayList<>();
    cells.add(Long.toString(model.seed()));
    cells.add(Integer.toString(outcome.tasks()));
    cells.add(Integer.toString(model.users()));
    cells.add(String.format(Locale.ROOT, "%.2f", model.load()));
    cells.add(
        reference.method() == Method.EXACT
            ? "exact"
            : "within " + MarkdownReport.percent(reference.uncertainty()));
    cells.addAll(cells(outcome.mac(), FAILED));
    cells.add(mac.isPresent() ? outcome.covered() + " of " + outcome.tasks() : "");
    cells.addAll(cells(outcome.lqns(), lqns.isPresent() ? FAILED : "not run"));
    report.row(cells.toArray(String[]::new));
    return outcome;
  }

  private static Answer answer(List<Double> values, WholeProcess run, LayeredReference reference) {
    return new Answer(ThroughputErrors.of(values, reference.throughputs()), run.seconds());
  }

  private static List<Double> throughputs(
      RandomLayeredModel model, WholeProcess run, String field) {
    JsonNode measures = run.json().required("measures");
    return model.tasks().stream()
        .map(task -> measures.required(LayeredReference.key(task)).path(field).asDouble())
        .toList();
  }

  private static int covered(
      RandomLayeredModel model, WholeProcess run, LayeredReference reference) {
    List<Double> values = throughputs(model, run, "value");
    List<Double> estimates = throughputs(model, run, "error");
    double allowance = Math.max(reference.uncertainty(), Trial.RESOLUTION);
    int covered = 0;
    for (int task = 0; task < values.size(); task++) {
      double truth = reference.throughputs().get(task);
      if (Math.abs(values.get(task) - truth) <= estimates.get(task) + allowance * truth) {
        covered++;
      }
    }
    return covered;
  }

  private static List<String> cells(Optional<Answer> answer, String otherwise) {
    return answer
        .map(
            a ->
                List.of(
                    MarkdownReport.percent(a.errors().mean()),
                    MarkdownReport.percent(a.errors().largest()),
                    MarkdownReport.time(a.seconds())))
        .orElse(List.of(otherwise, "", ""));
  }

  private void summarize(MarkdownReport report, List<Outcome> all) {
    report.table(
        "Over the models, each with the same weight",
        "solver",
        "models",
        "failed",
        "mean error",
        "worst error",
        "longest time");
    summary(report, "mac", all, Outcome::mac);
    if (lqns.isPresent()) {
      summary(report, "lqns", all, Outcome::lqns);
      List<Outcome> both =
          all.stream().filter(one -> one.mac().isPresent() && one.lqns().isPresent()).toList();
      summary(report, "mac, where both answer", both, Outcome::mac);
      summary(report, "lqns, where both answer", both, Outcome::lqns);
    }
    report
        .out()
        .printf(
            Locale.ROOT,
            "%n%d of mac's %d throughputs are within its stated error plus the reference's own.%n",
            all.stream().mapToInt(Outcome::covered).sum(),
            all.stream().filter(one -> one.mac().isPresent()).mapToInt(Outcome::tasks).sum());
  }

  private static void summary(
      MarkdownReport report,
      String name,
      List<Outcome> outcomes,
      Function<Outcome, Optional<Answer>> solver) {
    List<Answer> answers = outcomes.stream().map(solver).flatMap(Optional::stream).toList();
    Optional<Answer> overall = answers.isEmpty() ? Optional.empty() : Optional.of(overall(answers));
    List<String> cells = new ArrayList<>();
    cells.add(name);
    cells.add(Integer.toString(outcomes.size()));
    cells.add(Integer.toString(outcomes.size() - answers.size()));
    cells.addAll(cells(overall, ""));
    report.row(cells.toArray(String[]::new));
  }

  private static Answer overall(List<Answer> answers) {
    return new Answer(
        new ThroughputErrors(
            answers.stream().mapToDouble(a -> a.errors().mean()).average().orElseThrow(),
            answers.stream().mapToDouble(a -> a.errors().largest()).max().orElseThrow()),
        answers.stream().mapToDouble(Answer::seconds).max().orElseThrow());
  }

  private static Path file(RandomLayeredModel model) {
    return DIRECTORY.resolve("random-" + model.seed() + ".lqnx");
  }

  private static void write(RandomLayeredModel model) {
    try {
      Files.createDirectories(DIRECTORY);
      Files.writeString(file(model), model.text());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
