package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.MeasureKey;
import org.macaw.composition.Options;
import org.macaw.composition.internal.time.ExactTimes;

/** Runs longer, or more often, until the paths have settled and the intervals are narrow enough. */
public final class Experiment {

  private static final int MOST_ROUNDS = 200;
  private static final double MOST_GROWTH = 8;

  /** Aiming beyond the need keeps a run from ending just when its spread happens to look small. */
  private static final double MARGIN = 1.2;

  /** The share of the allowed error that restarted paths may lose to overdue stays. */
  private static final double MOST_OVERDUE = 0.2;

  /** Growth over the second half of a run: in proportion to time, and like a random walk. */
  private static final double STEADY_GROWTH = 1.9;

  private static final double SLOW_GROWTH = 1.2;

  /** A run lasts this many of the longest stays, so its warm-up lasts a quarter as many. */
  static final double HOLDING_TIMES = 24;

  private final BatchLayout series;
  private final Options options;
  private final EventBudget effort;
  private final PassageExperiment passages;
  private final ParallelStreams streams;
  private final List<Round> rounds = new ArrayList<>();
  private RunLength horizon;
  private int paths = 1;

  /** Whether an earlier sample predicted that a run of this length would reach the precision. */
  private boolean predicted;

  private Experiment(
      BatchLayout series, Options options, EventBudget effort, PassageExperiment passages) {
    this.series = series;
    this.options = options;
    this.effort = effort;
    this.passages = passages;
    SplittableRandom random = new SplittableRandom(options.seed());
    streams =
        new ParallelStreams(series, random, UnaryOperator.identity(), effort, options.monitor());
    horizon = RunLength.first(series, random, effort.patience());
  }

  /** Simulates a model with the effort that suits it. */
  public static SimulationReport run(CheckedModel model, Options options) {
    BatchLayout series = new BatchLayout(model, options.precision());
    return run(series, options, EventBudget.of(options.precision(), series.rules.members()));
  }

  /** Does the same, but stops sooner if some measure cannot reach the precision. */
  static SimulationReport runBriefly(CheckedModel model, Options options) {
    BatchLayout series = new BatchLayout(model, options.precision());
    return run(
        series, options, EventBudget.of(options.precision(), series.rules.members()).brief());
  }

  /** Simulates a model with a given effort. */
  public static SimulationReport run(CheckedModel model, Options options, EventBudget effort) {
    return run(new BatchLayout(model, options.precision()), options, effort);
  }

  private static SimulationReport run(BatchLayout series, Options options, EventBudget effort) {
    PassageExperiment passages =
        new PassageExperiment(series, options, effort, UnaryOperator.identity());
    return ExactTimes.areFromStart(series.measures)
        ? new SimulationReport(series, options.precision(), passages)
        : new Experiment(series, options, effort, passages).run();
  }

  /** Runs a model just until it has settled, and has taken the least effort. */
  static SimulationSample withoutMeasures(CheckedModel model, Options options, EventBudget effort) {
    Measures none = new Measures(List.of(), List.of());
    return run(model.with(none), options, effort).sample().orElseThrow();
  }

  private SimulationReport run() {
    SimulationReport findings = null;
    SimulationSample unsettled = null;
    boolean more = true;
    while (more && rounds.size() < MOST_ROUNDS) {
      SimulationSample sample = streams.run(horizon, paths).orElse(null);
      if (sample == null) {
        break;
      }
      options.monitor().progress("events", sample.work());
      OptionalInt moving = sample.unsettled();
      if (moving.isPresent() && !mustDo(sample)) {
        rounds.add(Round.of(sample, series.name(moving.getAsInt()) + " has not settled"));
        findings = null;
        unsettled = sample;
        more = lengthen(sample);
      } else if (isTooShort(sample)) {
        rounds.add(Round.of(sample, "a member's delay is long beside the run"));
        findings = null;
        unsettled = null;
        horizon = horizon.judged(false).longer(Math.min(shortfall(sample), MOST_GROWTH));
        predicted = false;
      } else if (!sample.isRestarted() && mayDependOnChance(sample)) {
        rounds.add(Round.of(sample, "the long run may depend on chance"));
        paths = (int) MOST_GROWTH;
      } else {
        findings = new SimulationReport(series, options.precision(), passages, sample, rounds);
        rounds.add(Round.of(sample, findings.intervals(), options.precision()));
        more = refine(sample, ofLongRun(findings.intervals()));
      }
    }
    if (findings == null) {
      throw failure(unsettled);
    }
    return findings;
  }

  /**
   * Tells whether to make do with paths whose batches are still short beside their memory. The
   * intervals come from independent streams and do not rest on the batches, so it is enough that
   * nothing drifts, once a brief run has had its events.
   */
  private boolean mustDo(SimulationSample sample) {
    return effort.mostInVain() < Math.min(effort.most(), 2 * sample.work())
        && !sample.drifts()
        && IntStream.range(0, series.gauges.size())
            .noneMatch(
                g ->
                    series.gauges.get(g).unbounded()
                        && sample.traces().get(series.averages + g).remembers())
        && isInVain(
            sample,
            ofLongRun(
                new SimulationReport(series, options.precision(), passages, sample, rounds)
                    .intervals()));
  }

  /** Tells whether some measure would miss the precision even with all the events. */
  private boolean isInVain(SimulationSample sample, List<Interval> intervals) {
    return intervals.stream().anyMatch(interval -> !isWithinReach(sample, interval));
  }

  private boolean isWithinReach(SimulationSample sample, Interval interval) {
    return growthNeeded(interval) <= 2.0 * effort.most() / sample.work();
  }

  /** Leaves out the intervals that a longer run would not narrow. */
  private List<Interval> ofLongRun(List<Interval> intervals) {
    Set<MeasureKey> finished =
        passages.intervals().stream().map(Interval::key).collect(Collectors.toSet());
    return intervals.stream().filter(interval -> !finished.contains(interval.key())).toList();
  }

  /** A slow phase can drain the members too gently for the tests of the warm-up to notice. */
  private static double shortfall(SimulationSample sample) {
    return HOLDING_TIMES * sample.census().longestHolding() / sample.horizon().length();
  }

  /**
   * Tells whether to lengthen a run for its slowest delay. Even if that is out of reach, a run of a
   * few events must grow before it is taken to depend on chance: it may just not have got going.
   */
  private boolean isTooShort(SimulationSample sample) {
    return shortfall(sample) > 1
        && !sample.isRestarted()
        && (shortfall(sample) * sample.work() < effort.patience()
            || (sample.work() < effort.least() && mayDependOnChance(sample)));
  }

  private boolean mayDependOnChance(SimulationSample sample) {
    return sample.census().leftTheStartForGood()
        || sample.traces().stream().anyMatch(BatchSeries::splits);
  }

  /** Plans a longer run for paths that have not settled, if there is work left for one. */
  private boolean lengthen(SimulationSample sample) {
    if (sample.work() > effort.patience()) {
      checkGrowth(sample, STEADY_GROWTH);
    }
    predicted = false;
    horizon = horizon.judged(false).longer(2);
    paths = Math.min(paths, (int) MOST_GROWTH);
    return sample.work() < effort.most() / 1.5;
  }

  /** Plans a larger sample, if one is needed and worth its work. */
  private boolean refine(SimulationSample sample, List<Interval> intervals) {
    double room =
        (double) (isInVain(sample, intervals) ? effort.mostInVain() : effort.most())
            / sample.work();
    boolean patient = sample.work() < effort.patience();
    double need = 0;
    for (Interval interval : intervals) {
      if (isWithinReach(sample, interval)) {
        need = Math.max(need, growthNeeded(interval));
      } else if (patient) {
        need = Math.max(need, (double) effort.patience() / sample.work());
      }
    }
    if (patient && !sample.census().seldomTried().isEmpty()) {
      need = Math.max(need, Math.min(2, (double) effort.patience() / sample.work()));
    }
    need = Math.max(need, (double) effort.least() / sample.work());
    if ((need <= 1 && predicted) || room < MARGIN) {
      return false;
    }
    double growth = Math.min(Math.min(MARGIN * need, MOST_GROWTH), room);
    predicted = growth >= need;
    // More paths of the same length would cut off the same share of long stays.
    if (sample.isRestarted()
        && !sample.hasOverdueEffect(series.times, MOST_OVERDUE * options.precision())) {
      paths = Math.max(paths + 1, (int) Math.ceil(paths * growth));
    } else {
      horizon = horizon.judged(true).longer(growth);
    }
    return true;
  }

  private double growthNeeded(Interval interval) {
    return Math.pow(interval.excess(options.precision()), 2);
  }

  private void checkGrowth(SimulationSample sample, double growth) {
    for (int g = 0; g < series.gauges.size(); g++) {
      Gauge gauge = series.gauges.get(g);
      int index = series.averages + g;
      if (gauge.unbounded()
          && sample.last(index) > series.rules.members()
          && sample.traces().get(index).remembers()
          && sample.growth(index) > growth) {
        throw WorkMeter.unstable(
            gauge, "reached " + Math.round(sample.last(index)) + " and was still rising");
      }
    }
  }

  private SolveException failure(@Nullable SimulationSample unsettled) {
    if (unsettled == null) {
      return new SolveException(
          SolveException.Reason.LIMIT,
          "simulation cannot cover the model's time scales within "
              + effort.most()
              + " events; try the method exact, or bring the fastest and slowest rates closer");
    }
    checkGrowth(unsettled, SLOW_GROWTH);
    return new SolveException(
        SolveException.Reason.NO_CONVERGENCE,
        "the simulation did not reach the long run: "
            + series.name(unsettled.unsettled().orElseThrow())
            + " had not settled after "
            + unsettled.work()
            + " events. Try another method, or a finer --precision, which allows more events");
  }
}
