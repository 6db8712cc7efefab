package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.MeasureEvaluator;

/**
 * Puts 99% intervals on the measures at each time, from the spread among the streams as in {@link
 * Intervals}. Each is widened by what an outcome too rare to have been seen could add.
 */
final class TransientIntervals {
  private static final double MISS = 0.01;
  private static final double STUDENT = SimulationSample.critical(MISS);
  private static final double UNSEEN = -Math.log(MISS);

  /**
   * What the paths say about one measure at one time.
   *
   * @param timeless whether it reads a rate that a fixed delay leaves without a value
   * @param unvaried whether every path agreed, though nothing proves that they must
   */
  record Finding(Interval interval, boolean timeless, boolean unvaried) {}

  private final BatchLayout series;
  private final ConstantStatistics certainties;
  private final List<TransientStream> streams;
  private final double[] times;
  private final long pathsEach;

  /** For each statistic, how far an unseen outcome is taken to lie if none varied. */
  private final double[] scales;

  TransientIntervals(
      BatchLayout series, List<TransientStream> streams, double[] times, long pathsEach) {
    this.series = series;
    this.streams = streams;
    this.times = times;
    this.pathsEach = pathsEach;
    certainties = new ConstantStatistics(series);
    scales = new double[series.squareOf.length];
    Arrays.setAll(scales, this::scale);
  }

  /** Returns a finding for each measure that is shown. */
  List<Finding> at(int time) {
    double[] means = new double[series.averages];
    Arrays.setAll(means, i -> mean(time, i));
    double[] statistics = series.statistics(means);
    double[] values = MeasureEvaluator.values(series.measures, statistics);
    BitSet timeless = MeasureEvaluator.lacking(series.measures, statistics);
    double[][] moved =
        streams.stream().map(stream -> valuesTowards(stream, time, means)).toArray(double[][]::new);
    double[] doubts = doubts(time, statistics, values);
    List<Finding> findings = new ArrayList<>();
    for (int m = 0; m < values.length; m++) {
      Measure measure = series.measures.measures().get(m);
      if (measure.shown()) {
        int index = m;
        double spread =
            Math.sqrt(
                StatUtils.variance(
                    Arrays.stream(moved).mapToDouble(row -> row[index] - values[index]).toArray()));
        double error = STUDENT * spread + doubts[m];
        boolean rare =
            !timeless.get(m) && (Double.isNaN(values[m]) ? doubts[m] > 0 : !Double.isFinite(error));
        double value = timeless.get(m) || rare ? Double.NaN : values[m];
        findings.add(
            new Finding(
                new Interval(measure.key(), value, error, rare),
                timeless.get(m),
                spread == 0 && doubts[m] > 0));
      }
    }
    return findings;
  }

  private double mean(int time, int index) {
    return range(time, index) == 0
        ? streams.get(0).least[time][index]
        : streams.stream().mapToDouble(stream -> stream.sums[time][index]).sum() / paths();
  }

  private double[] valuesTowards(TransientStream stream, int time, double[] means) {
    double[] moved = means.clone();
    for (int i = 0; i < moved.length; i++) {
      if (range(time, i) != 0) {
        moved[i] += (stream.sums[time][i] / pathsEach - means[i]) / Math.sqrt(streams.size());
      }
    }
    return MeasureEvaluator.values(series.measures, series.statistics(moved));
  }

  private double[] doubts(int time, double[] statistics, double[] values) {
    double[] doubts = new double[values.length];
    double[] together = statistics.clone();
    for (int s = 0; s < statistics.length; s++) {
      double[] doubted = statistics.clone();
      doubted[s] += unseen(time, s);
      together[s] = doubted[s];
      double[] changed = MeasureEvaluator.values(series.measures, doubted);
      Arrays.setAll(doubts, m -> doubts[m] + Intervals.distance(values[m], changed[m]));
    }
    double[] changed = MeasureEvaluator.values(series.measures, together);
    Arrays.setAll(doubts, m -> Math.max(doubts[m], Intervals.distance(values[m], changed[m])));
    return doubts;
  }

  private double unseen(int time, int statistic) {
    double range = range(time, statistic);
    if (range == 0
        && (certainties.isConstant(statistic)
            || (times[time] == 0
                && streams.stream().allMatch(stream -> stream.startsCertain(statistic))))) {
      return 0;
    }
    double size = range == 0 ? scales[statistic] : range;
    return UNSEEN
        * (series.squareOf[statistic] == BatchLayout.NO_SQUARE ? size : size * size)
        / paths();
  }

  private double scale(int statistic) {
    double widest = 0;
    double largest = 0;
    for (int time = 0; time < times.length; time++) {
      double range = range(time, statistic);
      if (!Double.isNaN(range)) {
        widest = Math.max(widest, range);
        largest = Math.max(largest, Math.abs(streams.get(0).least[time][statistic]));
      }
    }
    return widest > 0 ? widest : largest > 0 ? largest : 1;
  }

  private double range(int time, int index) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (TransientStream stream : streams) {
      least = Math.min(least, stream.least[time][index]);
      greatest = Math.max(greatest, stream.greatest[time][index]);
    }
    return greatest - least;
  }

  private double paths() {
    return (double) pathsEach * streams.size();
  }
}
