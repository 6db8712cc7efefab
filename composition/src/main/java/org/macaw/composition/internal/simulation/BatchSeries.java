package org.macaw.composition.internal.simulation;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** One series in all batches of all streams, and what that says about the run. */
final class BatchSeries {
  /** Values closer than this share of their size differ by rounding only. */
  private static final double ROUNDING = 1e-10;

  /** With fewer streams than this off the usual value, a normal interval cannot be trusted. */
  static final int ENOUGH_SIGHTINGS = 26;

  private static final double MOST_CORRELATION = 0.25;
  private static final double MOST_CORRELATION_IF_SPARSE = 0.6;
  private static final double MOST_VARIANCE_RATIO = 8;

  private final double[][] batches;
  private final int warmUp;
  private final int kept;
  private final double[] means;
  private final double mean;
  private final double usual;
  private final int sightings;

  /** Takes the values by stream and batch. */
  BatchSeries(double[][] batches, int warmUp) {
    this.batches = batches;
    this.warmUp = warmUp;
    kept = batches[0].length - warmUp;
    means = new double[batches.length];
    Arrays.setAll(means, stream -> StatUtils.mean(batches[stream], warmUp, kept));
    mean = StatUtils.mean(means);
    double[] last = column(warmUp + kept - 1);
    Arrays.sort(last);
    usual = last[last.length / 2];
    sightings = (int) Arrays.stream(batches).filter(this::leavesUsual).count();
  }

  double mean() {
    return sightings == 0 && !Double.isNaN(mean) ? usual : mean;
  }

  /** Returns how far the mean of one stream lies from that of all. */
  double deviation(int stream) {
    return sightings == 0 ? 0 : means[stream] - mean;
  }

  boolean isConstant() {
    return sightings == 0;
  }

  /** Tells whether it left its usual value too seldom for the streams to show its spread. */
  boolean isSparse() {
    return sightings < ENOUGH_SIGHTINGS;
  }

  /** Returns a generous guess at how much the few sightings of a sparse series have missed. */
  double unseen() {
    return sightings == 0 ? 0 : (mean - usual) * missedShare(sightings);
  }

  /** Returns that guess as a multiple of what so many streams have seen. */
  static double missedShare(long sightings) {
    return sightings == 0 ? 0 : 4 / Math.sqrt((double) sightings) + 8.0 / sightings;
  }

  /** Tells whether a batch still resembles the one before, so that batches are too short. */
  boolean remembers() {
    double products = 0;
    for (int stream = 0; stream < batches.length; stream++) {
      for (int batch = warmUp + 1; batch < warmUp + kept; batch++) {
        products +=
            (batches[stream][batch] - means[stream]) * (batches[stream][batch - 1] - means[stream]);
      }
    }
    double most = isSparse() ? MOST_CORRELATION_IF_SPARSE : MOST_CORRELATION;
    double variance = varianceWithin();
    return differs(mean + Math.sqrt(variance), mean)
        && products > most * variance * batches.length * (kept - 1);
  }

  /** Tells whether the second eighth of the run differs from the rest by a critical t. */
  boolean drifts(double critical) {
    int quarter = batches[0].length / 4;
    int from = quarter / 2;
    double[] changes = new double[batches.length];
    Arrays.setAll(
        changes,
        s ->
            StatUtils.mean(batches[s], quarter, batches[s].length - quarter)
                - StatUtils.mean(batches[s], from, quarter - from));
    double change = StatUtils.mean(changes);
    // A rare spike may be missing from all the early batches, whose spread then looks like none.
    double variance = Math.max(StatUtils.variance(changes), varianceWithin() / (quarter - from));
    return differs(mean + change, mean)
        && Math.abs(change) > critical * Math.sqrt(variance / changes.length);
  }

  /** Tells whether the streams differ by far more than their own batches explain. */
  boolean splits() {
    return sightings > 0
        && kept * StatUtils.variance(means) > MOST_VARIANCE_RATIO * varianceWithin();
  }

  /** Returns the values after the warm-up, one stream after another. */
  double[] kept() {
    double[] values = new double[batches.length * kept];
    for (int stream = 0; stream < batches.length; stream++) {
      System.arraycopy(batches[stream], warmUp, values, stream * kept, kept);
    }
    return values;
  }

  /** Returns the values of all streams in one batch. */
  double[] column(int batch) {
    return Arrays.stream(batches).mapToDouble(stream -> stream[batch]).toArray();
  }

  private double varianceWithin() {
    double sum = 0;
    for (int stream = 0; stream < batches.length; stream++) {
      sum += StatUtils.variance(batches[stream], means[stream], warmUp, kept);
    }
    return sum / batches.length;
  }

  private boolean leavesUsual(double[] stream) {
    return Arrays.stream(stream, warmUp, stream.length).anyMatch(value -> differs(value, usual));
  }

  private static boolean differs(double one, double other) {
    return Math.abs(one - other) > ROUNDING * Math.abs(other);
  }
}
