package org.macaw.composition.internal.simulation;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.result.Tail;

/**
 * Estimates the statistics of one time from the tallies of independent streams. The lengths within
 * a stream may depend on each other, since only the spread among streams makes an interval.
 */
final class SampledTime {

  /** A variance below this share of the squared mean is rounding. */
  private static final double LEAST_VARIANCE = 1e-12;

  /** An overdue stay is taken to last this many times its age. */
  private static final double OVERDUE_FACTOR = 2;

  /** A tail is drawn as far as this many lengths lie beyond. */
  private static final double FEWEST_DRAWN = 30;

  private final List<LengthTally> streams;
  private final double count;
  private final double mean;
  private final double variance;
  private final Supplier<EmpiricalDistribution> distribution;

  /** The share of the lengths that the streams may have missed altogether. */
  private final double unseen;

  SampledTime(List<LengthTally> streams, boolean hasAtoms) {
    this.streams = streams;
    count = total(stream -> stream.count);
    mean = total(stream -> stream.sum) / count;
    double spread = total(stream -> stream.squares) / count - mean * mean;
    variance = spread > LEAST_VARIANCE * mean * mean ? spread : 0;
    // Long stays come in clusters, about as large as the number that is worth one independent stay.
    double cluster =
        variance > 0
            ? count * Math.pow(standardError(deviations(stream -> stream.sum)), 2) / variance
            : 1;
    unseen = Intervals.UNSEEN * Math.max(1, cluster) / count;
    distribution = Suppliers.memoize(() -> new EmpiricalDistribution(streams, hasAtoms));
  }

  /** Returns the overdue stays, as a share of those that ended. */
  double overdueShare() {
    double overdue = total(stream -> stream.overdue);
    return overdue == 0 ? 0 : overdue / count;
  }

  /** Returns about how far the overdue stays could move a statistic, as a share of itself. */
  double overdueEffect(Summary summary) {
    if (overdueShare() == 0) {
      return 0;
    }
    double share =
        summary.isProbability()
            ? total(stream -> stream.counted(summary)) / count
            : summary.argument();
    return switch (summary.kind()) {
      case MEAN -> total(stream -> stream.overdueSum) / total(stream -> stream.sum);
      case VARIANCE -> total(stream -> stream.overdueSquares) / total(stream -> stream.squares);
      default -> overdueShare() / Math.min(share, 1 - share);
    };
  }

  /** Returns a quantile of the lengths seen, however few they are. */
  double roughQuantile(double probability) {
    return distribution.get().quantile(probability).length();
  }

  /** Estimates a statistic, where finite lengths beyond a limit stand for any that are longer. */
  SampledStatistic estimate(Summary summary, double limit) {
    if (!isOftenSeen(s -> streams.get(s).count > 0)) {
      return SampledStatistic.UNKNOWN;
    } else if (summary.isProbability()) {
      return probability(summary);
    } else if (summary.kind() == Summary.Kind.QUANTILE) {
      return quantile(summary.argument(), limit);
    } else if (total(stream -> stream.endless) > 0) {
      return SampledStatistic.certain(Double.POSITIVE_INFINITY);
    }
    return moment(summary.kind() == Summary.Kind.MEAN);
  }

  /** Returns the tail as far as a question reads it, up to a limit, and as far as it was seen. */
  Optional<Tail> tail(TimeQuestion question, double[] statistics, double limit) {
    return count == 0
        ? Optional.empty()
        : question.tail(
            statistics,
            probability -> Math.min(limit, Math.min(longest(), roughQuantile(probability))),
            times ->
                Arrays.stream(times)
                    .takeWhile(time -> time <= limit)
                    .map(distribution.get()::above)
                    .takeWhile(above -> above >= FEWEST_DRAWN)
                    .map(above -> above / count)
                    .toArray());
  }

  /** The streams may have missed a few more lengths like the longest that they saw. */
  private SampledStatistic moment(boolean first) {
    double longest = longest();
    double[] ofMean = deviations(stream -> stream.sum);
    if (first) {
      double missed =
          Intervals.UNSEEN * longest + OVERDUE_FACTOR * total(stream -> stream.overdueSum);
      return new SampledStatistic(
          mean, ofMean, Math.max(Double.MIN_NORMAL, missed / count) + skew(ofMean, mean));
    }
    double[] deviations = deviations(stream -> stream.squares);
    Arrays.setAll(deviations, s -> variance == 0 ? 0 : deviations[s] - 2 * mean * ofMean[s]);
    double missed =
        Intervals.UNSEEN * Math.pow(Math.max(longest - mean, Math.sqrt(variance)), 2)
            + OVERDUE_FACTOR * OVERDUE_FACTOR * total(stream -> stream.overdueSquares);
    return new SampledStatistic(
        variance,
        deviations,
        Math.max(Double.MIN_NORMAL, missed / count) + skew(deviations, variance));
  }

  private SampledStatistic probability(Summary summary) {
    double share = total(stream -> stream.counted(summary)) / count;
    if (summary.argument() <= 0 && summary.counts(0) == summary.counts(1)) {
      return SampledStatistic.certain(share);
    }
    long sightings =
        streams.stream()
            .filter(stream -> stream.counted(summary) != (share < 0.5 ? 0 : stream.count))
            .count();
    double rarer = Math.min(share, 1 - share);
    double[] deviations = deviations(stream -> stream.counted(summary));
    double missed =
        sightings < BatchSeries.ENOUGH_SIGHTINGS
            ? rarer * BatchSeries.missedShare(sightings)
            : skew(deviations, rarer);
    double doubt = unseen + overdueShare() + missed;
    return new SampledStatistic(share, deviations, share < 0.5 ? doubt : -doubt);
  }

  /**
   * A run that meets too few long times has a spread that is too small in proportion to its value.
   * Returns what the interval would gain if the truth lay at its upper end.
   */
  private static double skew(double[] deviations, double value) {
    return value > 0 ? Math.pow(Intervals.STUDENT * standardError(deviations), 2) / value : 0;
  }

  /**
   * Puts an interval on the distribution function at the quantile, and reads the lengths at its two
   * ends (Woodruff, 1952). That needs no density, so it holds at an atom too.
   */
  private SampledStatistic quantile(double probability, double limit) {
    EmpiricalDistribution all = distribution.get();
    int step = all.stepOf(probability);
    double[] before = all.before(step);
    double[] upTo = all.before(step + 1);
    double[] below = deviations(before);
    double[] through = deviations(upTo);
    double[] deviations = standardError(below) > standardError(through) ? below : through;
    double spread = Intervals.STUDENT * standardError(deviations);
    double margin = spread + unseen + overdueShare();
    if (margin >= Math.min(probability, 1 - probability)
        || !isOftenSeen(s -> upTo[s] > 0)
        || !isOftenSeen(s -> before[s] < streams.get(s).count)) {
      return SampledStatistic.UNKNOWN;
    }
    double value = all.quantile(probability).length();
    EmpiricalDistribution.Reading low = all.quantile(probability - margin);
    EmpiricalDistribution.Reading high = all.quantile(probability + margin);
    if (high.length() >= limit) {
      return Double.isInfinite(low.length())
          ? SampledStatistic.certain(value)
          : SampledStatistic.UNKNOWN;
    }
    double slope = Math.max(high.length() - value, value - low.length()) / margin;
    double error =
        Math.max(
            high.length() + high.resolution() - value, value - low.length() + low.resolution());
    return new SampledStatistic(
        value, MathArrays.scale(-slope, deviations), error - slope * spread);
  }

  private double longest() {
    return streams.stream().mapToDouble(stream -> stream.longest).max().orElseThrow();
  }

  private boolean isOftenSeen(IntPredicate sees) {
    return IntStream.range(0, streams.size()).filter(sees).count() >= BatchSeries.ENOUGH_SIGHTINGS;
  }

  private double total(ToDoubleFunction<LengthTally> amount) {
    return streams.stream().mapToDouble(amount).sum();
  }

  /** Returns how far each stream would move the ratio of an amount to the number of lengths. */
  private double[] deviations(ToDoubleFunction<LengthTally> amount) {
    return deviations(streams.stream().mapToDouble(amount).toArray());
  }

  private double[] deviations(double[] amounts) {
    double ratio = StatUtils.sum(amounts) / count;
    double[] deviations = new double[amounts.length];
    Arrays.setAll(
        deviations, s -> (amounts[s] - ratio * streams.get(s).count) * amounts.length / count);
    return deviations;
  }

  private static double standardError(double[] deviations) {
    return Math.sqrt(StatUtils.variance(deviations) / deviations.length);
  }
}
