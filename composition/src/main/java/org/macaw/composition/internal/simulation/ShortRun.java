package org.macaw.composition.internal.simulation;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;

/**
 * A simulation with a small, fixed budget of events, which judges an approximation.
 *
 * <p>It is one path, so that the budget pays for one warm-up only. Consecutive parts of that path
 * stand in for the streams of {@link Experiment}, which is the method of batch means.
 *
 * @param intervals one for each measure that is shown, at 99%
 * @param events the moves that the path made
 * @param unsettled what had not forgotten the start, if anything
 * @param unseen a transition that the run hardly saw, and whose effect it may therefore lack
 * @param rising a count without a limit that rose throughout, as under overload
 */
public record ShortRun(
    List<Interval> intervals,
    long events,
    Optional<String> unsettled,
    Optional<String> unseen,
    Optional<String> rising) {
  /** The budget, in moves and void draws. */
  public static final int WORK = 300_000;

  /** The first fifth is the warm-up, and each part of the rest has four batches or more. */
  private static final int FEWEST_BATCHES = 5 * SimulationSample.STREAMS;

  /** Independent parts pass this correlation about once in 30,000 series. */
  private static final double MOST_CORRELATION = 0.7;

  /** About the best that so few events give for a quantile. */
  private static final double PRECISION = 0.03;

  private static final int ENOUGH_TRIES = 10;
  private static final double STEADY_GROWTH = 1.5;

  /**
   * Simulates a model.
   *
   * @throws SolveException if simulation does not apply, or the budget covers too little time
   */
  public static ShortRun of(Model model, Options options) {
    BatchLayout series = new BatchLayout(SimulationSolver.plain(model), PRECISION);
    // The complement keeps this path apart from those of a full simulation with the same seed.
    SplittableRandom random = new SplittableRandom(~options.seed());
    double batchLength = RunLength.first(series, random, WORK).length() / 2;
    Replication path = new Replication(series, random, batchLength, true);
    WorkMeter meter = series.meter(WORK, options.monitor(), new AtomicLong());
    RunLength horizon = path.exhaust(meter, FEWEST_BATCHES);
    int batchesInPart = 4 * horizon.batches() / FEWEST_BATCHES;
    if (batchesInPart == 0) {
      throw new SolveException(
          SolveException.Reason.LIMIT, WORK + " events cover too little of the model's time");
    }
    PathSummary census = new PathSummary();
    path.report(horizon, census);
    SimulationSample sample =
        new SimulationSample(
            horizon,
            traces(series, path.rows(), batchesInPart),
            List.of(),
            census,
            stays(series, path, batchesInPart),
            WORK);
    return judged(series, sample);
  }

  private static List<BatchSeries> traces(
      BatchLayout series, List<double[]> rows, int batchesInPart) {
    int warmUp = rows.size() - SimulationSample.STREAMS * batchesInPart;
    List<BatchSeries> traces = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      double[][] parts = new double[SimulationSample.STREAMS][batchesInPart];
      for (int batch = 0; warmUp + batch < rows.size(); batch++) {
        parts[batch / batchesInPart][batch % batchesInPart] = rows.get(warmUp + batch)[i];
      }
      traces.add(new BatchSeries(parts, 0));
    }
    return traces;
  }

  private static List<LengthTally[]> stays(
      BatchLayout series, Replication path, int batchesInPart) {
    int warmUp = path.rows().size() - SimulationSample.STREAMS * batchesInPart;
    List<LengthTally[]> parts = new ArrayList<>();
    for (int from = warmUp; from < path.rows().size(); from += batchesInPart) {
      parts.add(series.times.stayTallies());
      path.addStays(from, from + batchesInPart, Iterables.getLast(parts));
    }
    path.addOverdue(warmUp, Iterables.getLast(parts));
    return parts;
  }

  private static ShortRun judged(BatchLayout series, SimulationSample sample) {
    Optional<String> unsettled = Optional.empty();
    Optional<String> rising = Optional.empty();
    for (int i = 0; i < series.size(); i++) {
      BatchSeries trace = sample.traces().get(i);
      double[] parts =
          IntStream.range(0, SimulationSample.STREAMS).mapToDouble(trace::deviation).toArray();
      if (Intervals.serialCorrelation(parts) > MOST_CORRELATION) {
        unsettled = Optional.of(series.name(i));
        double early = trace.mean() + parts[SimulationSample.STREAMS / 4];
        double late = trace.mean() + parts[SimulationSample.STREAMS - 1];
        if (series.isUnbounded(i) && late > STEADY_GROWTH * early) {
          rising = unsettled;
        }
      }
    }
    return new ShortRun(
        Intervals.ofOnePath(series, sample),
        sample.census().moves(),
        unsettled,
        sample.census().triedFewerThan(ENOUGH_TRIES).stream()
            .findFirst()
            .map(step -> step.describe(series.rules)),
        rising);
  }

  /** Returns the factor on a 99% interval that right values all pass, but for some risk. */
  public static double allowanceFor(int measures, double risk) {
    return SimulationSample.critical(risk / Math.max(1, measures))
        / SimulationSample.critical(0.01);
  }
}
