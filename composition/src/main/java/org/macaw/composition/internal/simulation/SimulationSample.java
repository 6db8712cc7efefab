package org.macaw.composition.internal.simulation;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * All that the streams have observed up to one horizon.
 *
 * @param traces one for each series
 * @param controls one for each of the series' steps
 * @param stays for each stream, a tally for each stay
 * @param work what they have spent on it, and on earlier samples
 */
record SimulationSample(
    RunLength horizon,
    List<BatchSeries> traces,
    List<BatchSeries> controls,
    PathSummary census,
    List<LengthTally[]> stays,
    long work) {
  /** Fixed, so that the answer does not depend on the cores. */
  static final int STREAMS = 32;

  /** The chance that a run which has settled is taken to drift. */
  private static final double FALSE_ALARM = 1e-3;

  static SimulationSample of(BatchLayout series, List<RandomStream> streams, RunLength horizon) {
    List<BatchSeries> traces =
        IntStream.range(0, series.width())
            .mapToObj(i -> streams.stream().map(s -> s.batches(i)).toArray(double[][]::new))
            .map(batches -> new BatchSeries(batches, horizon.warmUpBatches()))
            .toList();
    PathSummary census = new PathSummary();
    streams.forEach(stream -> census.add(stream.census()));
    return new SimulationSample(
        horizon,
        traces.subList(0, series.size()),
        traces.subList(series.size(), series.width()),
        census,
        streams.stream().map(RandomStream::stays).toList(),
        streams.stream().mapToLong(RandomStream::work).sum());
  }

  /** Returns the t that a mean over the streams exceeds, either way, with some probability. */
  static double critical(double probability) {
    return new TDistribution(null, STREAMS - 1).inverseCumulativeProbability(1 - probability / 2);
  }

  /** Returns the findings on the stays, and that nothing is known of the times from the start. */
  TimeFindings stayFindings(TimeLayout times) {
    Stream<TimeFindings> seen =
        IntStream.range(0, times.stays.size())
            .mapToObj(
                i ->
                    TimeFindings.of(
                        times.stays.get(i), sampled(times, i), Double.POSITIVE_INFINITY));
    return TimeFindings.join(
        Stream.concat(
            seen,
            times.passages.stream()
                .map(asked -> TimeFindings.certain(asked, summary -> Double.NaN))));
  }

  /** Tells whether the overdue stays could move some statistic by more than a share of itself. */
  boolean hasOverdueEffect(TimeLayout times, double share) {
    return IntStream.range(0, times.stays.size())
        .anyMatch(
            i ->
                times.stays.get(i).summaries().stream()
                    .map(sampled(times, i)::overdueEffect)
                    .anyMatch(effect -> effect > share));
  }

  private SampledTime sampled(TimeLayout times, int stay) {
    return new SampledTime(stays.stream().map(stream -> stream[stay]).toList(), times.hasAtoms);
  }

  /** Tells whether each stream is the mean of several paths. */
  boolean isRestarted() {
    return census.paths() > STREAMS;
  }

  /** Returns the last series, so a gauge if possible, that has not forgotten the start. */
  OptionalInt unsettled() {
    double critical = criticalDrift();
    return IntStream.iterate(traces.size() - 1, i -> i >= 0, i -> i - 1)
        .filter(i -> traces.get(i).remembers() || traces.get(i).drifts(critical))
        .findFirst();
  }

  /** Tells whether any series still differs between the early part of the run and the rest. */
  boolean drifts() {
    double critical = criticalDrift();
    return traces.stream().anyMatch(trace -> trace.drifts(critical));
  }

  private double criticalDrift() {
    return critical(FALSE_ALARM / Math.max(1, traces.size()));
  }

  /** Returns the mean of a series at the end, over its mean halfway. */
  double growth(int series) {
    return last(series) / StatUtils.mean(traces.get(series).column(horizon.batches() / 2 - 1));
  }

  /** Returns the mean of a series in the last batch. */
  double last(int series) {
    return StatUtils.mean(traces.get(series).column(horizon.batches() - 1));
  }
}
