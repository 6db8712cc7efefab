package org.macaw.composition.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.macaw.automata.Model;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.path.CommonStreams;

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
  private final RunLength horizon;
  private final int paths;

  /** Finds how long the runs must be for one model to reach the precision. */
  public PairedRuns(Model model, Options options) {
    this.options = options;
    SimulationSample pilot = Experiment.run(SimulationSolver.plain(model), options).sample();
    horizon = pilot.horizon();
    paths = (int) (pilot.census().paths() / SimulationSample.STREAMS);
  }

  /** Runs a model. One that needs longer to settle gets a run of its own, with no deviations. */
  public Run run(Model model) {
    BatchLayout series = new BatchLayout(SimulationSolver.plain(model));
    EventBudget effort = EventBudget.of(options.precision(), series.rules.members());
    Optional<SimulationSample> sample =
        new ParallelStreams(
                series,
                new SplittableRandom(options.seed()),
                random -> new CommonStreams(random.nextLong()),
                effort,
                options.monitor())
            .run(horizon, paths);
    if (sample.isEmpty() || sample.get().unsettled().isPresent()) {
      return new Run(new SimulationSolver().solve(model, options), Map.of());
    }
    List<Interval> intervals = Intervals.of(series, sample.get(), new ConstantStatistics(series));
    Result.Builder result = Result.builder("simulate", Accuracy.STATISTICAL);
    new SimulationReport(series.rules, options.precision(), sample.get(), intervals, List.of())
        .report(result);
    return new Run(
        result.build(),
        intervals.stream().collect(Collectors.toMap(Interval::key, Interval::deviations)));
  }
}
