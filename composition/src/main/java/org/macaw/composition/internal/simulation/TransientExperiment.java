package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.moments.Occasions;
import org.macaw.composition.internal.moments.TransientResults;
import org.macaw.composition.internal.rules.Rules;

/** Adds paths until the intervals at all times are narrow enough, or not worth more work. */
public final class TransientExperiment {

  private static final long MOST_VALUES = 200_000;

  private final BatchLayout series;
  private final TransientResults moments;
  private final double[] times;
  private final double precision;
  private final EventBudget effort;
  private final List<TransientStream> streams = new ArrayList<>();
  private List<List<TransientIntervals.Finding>> findings = List.of();
  private long pathsEach;

  /** Prepares to simulate with the effort that suits the model. */
  public TransientExperiment(CheckedModel model, TransientQuery query, Options options) {
    this(
        model,
        query,
        options,
        EventBudget.of(options.precision(), Rules.of(model.components()).members()));
  }

  public TransientExperiment(
      CheckedModel model, TransientQuery query, Options options, EventBudget effort) {
    this.effort = effort;
    series = new BatchLayout(model, options.precision());
    moments = new TransientResults(query);
    times = moments.times();
    precision = options.precision();
    if ((long) times.length * series.averages > MOST_VALUES) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "simulation keeps at most " + MOST_VALUES + " values; ask for fewer times or measures");
    }
    SteadyStarts.Plan plan =
        query
            .before()
            .map(before -> SteadyStarts.Plan.of(CheckedModel.of(before), model, options))
            .orElse(null);
    // The warm-up of a steady start was found with the seed itself.
    SplittableRandom random = new SplittableRandom(~options.seed());
    AtomicLong total = new AtomicLong();
    for (int i = 0; i < SimulationSample.STREAMS; i++) {
      WorkMeter meter = new WorkMeter(List.of(), 0, effort.ofOneStream(), options.monitor(), total);
      streams.add(new TransientStream(series, times, plan, random.split(), meter));
    }
  }

  /** Simulates, and adds the measures and the warnings to a result. */
  public TransientResult.Builder run(TransientResult.Builder result) {
    PathTarget plan = new PathTarget(effort, precision);
    long target = 1;
    while (target > pathsEach && reach(target)) {
      target =
          plan.next(
              pathsEach,
              (double) streams.stream().mapToLong(TransientStream::work).sum(),
              findings.stream()
                  .flatMap(List::stream)
                  .map(TransientIntervals.Finding::interval)
                  .toList(),
              false);
    }
    if (pathsEach == 0) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "simulation cannot reach time "
              + Wording.number(times[times.length - 1])
              + " within "
              + effort.most()
              + " events; try the method exact, earlier times, or a finer --precision, which allows more events");
    }
    return report(result.replications(pathsEach * SimulationSample.STREAMS));
  }

  private boolean reach(long target) {
    if (!OrderedTasks.all(streams.size(), index -> streams.get(index).run(target))) {
      return false;
    }
    pathsEach = target;
    TransientIntervals intervals = new TransientIntervals(series, streams, times, pathsEach);
    findings = IntStream.range(0, times.length).mapToObj(intervals::at).toList();
    return true;
  }

  private TransientResult.Builder report(TransientResult.Builder result) {
    Occasions timeless = new Occasions();
    Occasions rare = new Occasions();
    Occasions unvaried = new Occasions();
    Occasions rough = new Occasions();
    for (int t = 0; t < times.length; t++) {
      List<Estimate> estimates = new ArrayList<>();
      List<MeasureKey> omitted = new ArrayList<>();
      for (TransientIntervals.Finding finding : findings.get(t)) {
        Interval interval = finding.interval();
        estimates.add(
            TransientResults.estimate(interval.key(), interval.value(), interval.error()));
        if (finding.timeless() || interval.rare()) {
          omitted.add(interval.key());
          (finding.timeless() ? timeless : rare).add(interval.key(), times[t]);
        } else if (finding.unvaried()) {
          unvaried.add(interval.key(), times[t]);
        } else if (interval.excess(precision) > 1) {
          rough.add(interval.key(), times[t]);
        }
      }
      moments.add(estimates, omitted);
    }
    moments.report(result);
    String paths = pathsEach * SimulationSample.STREAMS + " paths";
    timeless.warn(
        result, "not given, as an event that a fixed delay sets off has no rate at an instant: ");
    rare.warn(result, "too rare to estimate in " + paths + ": ");
    unvaried.warn(
        result,
        "all "
            + paths
            + " agreed, so the error is only a guess at what a rarer outcome could add: ");
    rough.warn(
        result,
        "the precision of "
            + SimulationReport.percent(precision)
            + " was missed in "
            + paths
            + " by ");
    return result;
  }
}
