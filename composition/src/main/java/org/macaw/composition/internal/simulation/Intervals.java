package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;

/**
 * Puts 99% intervals on the measures. Each formula is evaluated at the overall means, and at those
 * means moved by each stream's deviation, scaled to the size of their own error. For a smooth
 * formula this is the delta method; it also notices a threshold within the error.
 */
final class Intervals {
  private static final double MISS = 0.01;
  static final double STUDENT = SimulationSample.critical(MISS);

  /** What never happened could be expected this often, and still be missed once in a hundred. */
  static final double UNSEEN = -Math.log(MISS);

  /** A measure is rare if what may have been missed could change it by this share. */
  private static final double MOST_DOUBT = 0.25;

  /** Scales the deviation of one stream to the size of the error of their mean. */
  private static final double SCALE = 1 / Math.sqrt(SimulationSample.STREAMS);

  private static final double MOST_CORRELATION = 0.9;

  private static final double FLOPS_PER_EVENT = 10;

  private final BatchLayout series;
  private final SimulationSample sample;
  private final ConstantStatistics certainties;
  private final TimeFindings times;
  private final double[] means;
  private final double[] statistics;
  private final double[] values;

  private Intervals(BatchLayout series, SimulationSample sample, TimeFindings times) {
    this.series = series;
    this.sample = sample;
    this.times = times;
    certainties = new ConstantStatistics(series);
    means = sample.traces().stream().mapToDouble(BatchSeries::mean).toArray();
    statistics = times.write(statisticsAt(means));
    values = MeasureEvaluator.values(series.measures, statistics);
  }

  /** Returns an interval for each measure that is shown. */
  static List<Interval> of(BatchLayout series, SimulationSample sample, TimeFindings times) {
    return new Intervals(series, sample, times).all(false);
  }

  /** Does the same where the streams are consecutive parts of one path, and may be correlated. */
  static List<Interval> ofOnePath(BatchLayout series, SimulationSample sample) {
    return new Intervals(series, sample, sample.stayFindings(series.times)).all(true);
  }

  /** Returns an interval for each shown measure that reads nothing but some times. */
  static List<Interval> ofTimes(Measures measures, TimeFindings times) {
    double[] statistics = times.write(new double[measures.statistics().size()]);
    double[] values = MeasureEvaluator.values(measures, statistics);
    double[][] moved = new double[SimulationSample.STREAMS][];
    Arrays.setAll(
        moved,
        s -> MeasureEvaluator.values(measures, times.writeTowards(s, SCALE, statistics.clone())));
    double[] doubts = doubts(measures, statistics, times::doubt, times.lacking(measures));
    BitSet others = times.readingOthers(measures);
    List<Interval> intervals = new ArrayList<>();
    for (int m = others.nextClearBit(0); m < values.length; m = others.nextClearBit(m + 1)) {
      Measure measure = measures.measures().get(m);
      if (measure.shown()) {
        double[] spread = spread(moved, m);
        double width = STUDENT * Math.sqrt(StatUtils.variance(spread));
        double error = width + doubts[m];
        intervals.add(
            new Interval(
                measure.key(),
                values[m],
                error,
                isRare(values[m], error, doubts[m]),
                deviations(spread, width)));
      }
    }
    return intervals;
  }

  /** Returns the values of one measure towards each stream. An infinite one is certain. */
  private static double[] spread(double[][] moved, int measure) {
    return Arrays.stream(moved)
        .mapToDouble(row -> Double.isInfinite(row[measure]) ? 0 : row[measure])
        .toArray();
  }

  private static boolean isRare(double value, double error, double doubt) {
    return Double.isNaN(value)
        ? doubt > 0
        : doubt > MOST_DOUBT * Math.abs(value) || Double.isNaN(error);
  }

  /** Returns the correlation of each value with the next, or 0 if they are all the same. */
  static double serialCorrelation(double[] values) {
    double mean = StatUtils.mean(values);
    double products = 0;
    for (int i = 1; i < values.length; i++) {
      products += (values[i] - mean) * (values[i - 1] - mean);
    }
    double squares = StatUtils.variance(values, mean) * (values.length - 1);
    return squares > 0 ? products / squares : 0;
  }

  /** Returns how much correlation inflates the variance of a mean, if it decays geometrically. */
  private static double inflation(double[] values) {
    double measured = serialCorrelation(values);
    // Kendall's correction: a short series understates its correlation.
    double correlation = Math.min(MOST_CORRELATION, measured + (1 + 3 * measured) / values.length);
    return Math.max(1, (1 + correlation) / (1 - correlation));
  }

  private List<Interval> all(boolean onePath) {
    double[][] moved = new double[SimulationSample.STREAMS][];
    Arrays.setAll(moved, this::valuesTowards);
    double[] doubts =
        doubts(series.measures, statistics, this::doubt, times.lacking(series.measures));
    ControlVariates controls = new ControlVariates(series, sample);
    double[][] byBatch = isWorthFitting(controls) ? valuesByBatch() : null;
    List<Interval> intervals = new ArrayList<>();
    for (int m = 0; m < values.length; m++) {
      Measure measure = series.measures.measures().get(m);
      if (measure.shown()) {
        double[] spread = spread(moved, m);
        double value = values[m];
        double variance = StatUtils.variance(spread) * (onePath ? inflation(spread) : 1);
        if (byBatch != null && doubts[m] == 0 && variance > 0) {
          ControlVariates.Correction correction = controls.correction(byBatch[m]);
          Arrays.setAll(
              spread,
              s -> spread[s] - correction.explained()[s] / Math.sqrt(SimulationSample.STREAMS));
          value -= StatUtils.mean(correction.explained());
          variance = StatUtils.variance(spread) * correction.loss();
        }
        double error = STUDENT * Math.sqrt(variance) + doubts[m];
        boolean rare = isRare(values[m], error, doubts[m]);
        intervals.add(
            new Interval(
                measure.key(),
                value,
                withUnseenFates(error, m),
                rare,
                deviations(spread, STUDENT * Math.sqrt(variance))));
      }
    }
    return intervals;
  }

  /** Returns how far some values lie from their mean, scaled to a Euclidean length. */
  private static double[] deviations(double[] spread, double length) {
    double mean = StatUtils.mean(spread);
    double[] deviations = Arrays.stream(spread).map(value -> value - mean).toArray();
    double norm = MathArrays.safeNorm(deviations);
    return MathArrays.scale(norm > 0 ? length / norm : 0, deviations);
  }

  /** The fit must not cost more than the run. In short batches, what it leaves is too skewed. */
  private boolean isWorthFitting(ControlVariates controls) {
    double batches = (double) SimulationSample.STREAMS * sample.horizon().batches();
    return controls.cost() > 0
        && sample.horizon().isLong()
        && batches * values.length * controls.cost() < FLOPS_PER_EVENT * sample.work();
  }

  /** Returns for each measure what each kept batch would make of it, to first order. */
  private double[][] valuesByBatch() {
    double[][] kept = new double[series.averages][];
    Arrays.setAll(kept, i -> sample.traces().get(i).kept());
    int count =
        SimulationSample.STREAMS * (sample.horizon().batches() - sample.horizon().warmUpBatches());
    double[][] byMeasure = new double[values.length][count];
    for (int b = 0; b < count; b++) {
      int batch = b;
      double[] moved = new double[series.averages];
      Arrays.setAll(moved, i -> means[i] + (kept[i][batch] - means[i]) / count);
      double[] changed = MeasureEvaluator.values(series.measures, times.write(statisticsAt(moved)));
      for (int m = 0; m < values.length; m++) {
        byMeasure[m][b] = (changed[m] - values[m]) * count;
      }
    }
    return byMeasure;
  }

  private double withUnseenFates(double error, int measure) {
    return error > 0 && sample.isRestarted()
        ? Math.max(error, Math.abs(values[measure]) * UNSEEN / sample.census().paths())
        : error;
  }

  private double[] valuesTowards(int stream) {
    double[] moved = new double[series.averages];

    Arrays.setAll(moved, i -> means[i] + SCALE * sample.traces().get(i).deviation(stream));
    return MeasureEvaluator.values(
        series.measures, times.writeTowards(stream, SCALE, statisticsAt(moved)));
  }

  private double[] statisticsAt(double[] averages) {
    double[] found = series.statistics(averages);
    for (int s = 0; s < found.length; s++) {
      if (series.squareOf[s] != BatchLayout.NO_SQUARE && isConstant(s)) {
        found[s] = 0;
      }
    }
    return found;
  }

  private boolean isConstant(int statistic) {
    int square = series.squareOf[statistic];
    return sample.traces().get(statistic).isConstant()
        && (square == BatchLayout.NO_SQUARE || sample.traces().get(square).isConstant());
  }

  /** Returns how much each measure could owe to what the sample has not shown of its statistics. */
  private static double[] doubts(
      Measures measures, double[] statistics, IntToDoubleFunction doubt, BitSet lacking) {
    double[] values = MeasureEvaluator.values(measures, statistics);
    double[] doubts = new double[values.length];
    double[] together = statistics.clone();
    for (int s = 0; s < statistics.length; s++) {
      double unseen = doubt.applyAsDouble(s);
      if (unseen != 0) {
        double[] doubted = statistics.clone();
        doubted[s] += unseen;
        together[s] = doubted[s];
        double[] changed = MeasureEvaluator.values(measures, doubted);
        for (int m = 0; m < values.length; m++) {
          doubts[m] += distance(values[m], changed[m]);
        }
      }
    }
    double[] changed = MeasureEvaluator.values(measures, together);
    Arrays.setAll(
        doubts,
        m ->
            lacking.get(m)
                ? Double.POSITIVE_INFINITY
                : Math.max(doubts[m], distance(values[m], changed[m])));
    return doubts;
  }

  private double doubt(int statistic) {
    if (times.covers(statistic)) {
      return times.doubt(statistic);
    }
    boolean certain = isConstant(statistic) && certainties.isConstant(statistic);
    return sample.traces().get(statistic).isSparse() && !certain ? unseen(statistic) : 0;
  }

  private double unseen(int statistic) {
    PathSummary census = sample.census();
    BatchSeries trace = sample.traces().get(statistic);
    if (series.squareOf[statistic] != BatchLayout.NO_SQUARE && !trace.isConstant()) {
      return statistics[statistic];
    }
    boolean rate = series.measures.statistics().get(statistic) instanceof Statistic.Rate;
    double one = 1 / (rate ? census.observedTime() : Math.max(census.moves(), census.paths()));
    return trace.unseen() + Math.copySign(UNSEEN * one, trace.unseen());
  }

  static double distance(double one, double other) {
    if (Double.isNaN(one) || Double.isNaN(other)) {
      return Double.isNaN(one) == Double.isNaN(other) ? 0 : Double.POSITIVE_INFINITY;
    }
    return one == other ? 0 : Math.abs(one - other);
  }
}
