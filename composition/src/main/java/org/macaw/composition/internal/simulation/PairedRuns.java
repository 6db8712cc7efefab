package org.macaw.composition.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.path.CommonStreams;
import org.macaw.composition.internal.time.ExactTimes;

/**
 * Simulates models that differ a little with common random numbers and for the same time, so that
 * much of the noise cancels in their differences.
 */
public final class PairedRuns {
  /**
   * What one run found.
   *
   * @param deviations for each measure, what each stream adds to its error. The error of a weighted
   *     sum over runs is the Euclidean length of the same sum of these.
   */
  public record Run(Result result, Map<MeasureKey, double[]> deviations) {}

  private final Options options;

  /** The run of the long run that the others copy, unless the measures need none. */
  private final @Nullable SimulationSample pilot;

  /** Finds how long the runs must be for one model to reach the precision. */
  public PairedRuns(Model model, Options options) {
    this.options = options;
    CheckedModel plain = SimulationSolver.plain(model);
    pilot =
        ExactTimes.areFromStart(plain.measures())
            ? null
            : Experiment.run(plain, options).sample().orElseThrow();
  }

  /** Runs a model. One that needs longer to settle gets a run of its own, with no deviations. */
  public Run run(Model model) {
    BatchLayout series = new BatchLayout(SimulationSolver.plain(model), options.precision());
    EventBudget effort = EventBudget.of(options.precision(), series.rules.members());
    UnaryOperator<RandomGenerator> common = random -> new CommonStreams(random.nextLong());
    PassageExperiment passages = new PassageExperiment(series, options, effort, common);
    if (pilot == null) {
      return runOf(new SimulationReport(series, options.precision(), passages));
    }
    return new ParallelStreams(
            series, new SplittableRandom(options.seed()), common, effort, options.monitor())
        .run(pilot.horizon(), (int) (pilot.census().paths() / SimulationSample.STREAMS))
        .filter(sample -> sample.unsettled().isEmpty())
        .map(
            sample ->
                runOf(
                    new SimulationReport(series, options.precision(), passages, sample, List.of())))
        .orElseGet(() -> new Run(new SimulationSolver().solve(model, options), Map.of()));
  }

  private static Run runOf(SimulationReport report) {
    return new Run(
        report.report(Result.builder("simulate", Accuracy.STATISTICAL)).build(),
        report.intervals().stream().collect(Collectors.toMap(Interval::key, Interval::deviations)));
  }
}
