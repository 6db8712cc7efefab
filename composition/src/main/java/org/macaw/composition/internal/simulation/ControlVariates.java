package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Takes out of a measure the noise that the luck of the steps explains, by the method of control
 * variates (Lavenberg and Welch, 1981).
 *
 * <p>A step's control is how much more often its turn came than its rates promised, which is 0 on
 * average. If a path had more arrivals than their rate gives, its queues were too long by an amount
 * that a regression over the batches can tell.
 */
final class ControlVariates {
  /** A control is used only if it explains more than chance would about once in 2,000 times. */
  private static final double SIGNIFICANT = 3.5;

  /** With fewer turns in a batch, a control is too skewed. */
  private static final double ENOUGH_TRIES = 2;

  /** Some noise is left, since an interval without any would not cover what the run never met. */
  private static final double SHARE_REMOVED = 0.95;

  /** A control must vary by this share of what Poisson turns would. */
  private static final double LEAST_VARIANCE = 1e-8;

  /** In standard errors: a control whose mean is farther from 0 is not luck. */
  private static final double MOST_LUCK = 6;

  private static final int PASSES = 2;
  private static final int STREAMS = SimulationSample.STREAMS;

  /** For each control that is used, its value in the kept batches, one stream after another. */
  private final List<double[]> controls = new ArrayList<>();

  /** For each of those, its sum of squares in each stream. */
  private final List<double[]> norms = new ArrayList<>();

  ControlVariates(BatchLayout series, SimulationSample sample) {
    BatchSeries[] traces = sample.controls().toArray(BatchSeries[]::new);
    double batches = (double) STREAMS * sample.horizon().batches();
    double batchLength = sample.horizon().batchLength();
    for (int c = 0; c < traces.length; c++) {
      double tries = sample.census().tries(series.steps.get(c)) / batches;
      if (tries >= ENOUGH_TRIES) {
        double[] control = traces[c].kept();
        double[] squares = sumsByStream(control, control);
        double poisson = tries * control.length / STREAMS / Math.pow(batchLength, 2);
        // The turns of a step that never has a rival are certain. Its control is only the rounding
        // of the clock, which follows the number of turns and is not 0 on average.
        if (StatUtils.min(squares) > LEAST_VARIANCE * poisson
            && Math.abs(StatUtils.sum(control)) < MOST_LUCK * Math.sqrt(StatUtils.sum(squares))) {
          controls.add(control);
          norms.add(squares);
        }
      }
    }
  }

  /**
   * Returns the noise that the controls explain in the mean of each stream.
   *
   * @param values of a measure in the kept batches, one stream after another
   */
  Correction correction(double[] values) {
    int count = values.length;
    double mean = StatUtils.mean(values);
    double[] residual = Arrays.stream(values).map(value -> value - mean).toArray();
    double[] explained = new double[STREAMS];
    BitSet used = new BitSet();
    // Different steps' controls are uncorrelated, so they can be fitted one at a time.
    for (int pass = 0; pass < PASSES; pass++) {
      double squares = StatUtils.sumSq(residual);
      for (int c = 0; c < controls.size(); c++) {
        double[] control = controls.get(c);
        double[] products = sumsByStream(control, residual);
        double product = StatUtils.sum(products);
        double norm = StatUtils.sum(norms.get(c));
        if (used.get(c) || product * product * count > SIGNIFICANT * SIGNIFICANT * squares * norm) {
          used.set(c);
          for (int b = 0; b < count; b++) {
            int stream = b / (count / STREAMS);
            // A slope from the other streams is independent of this one's luck, and so adds no
            // bias.
            double share =
                control[b] * (product - products[stream]) / (norm - norms.get(c)[stream]);
            residual[b] -= share;
            explained[stream] += SHARE_REMOVED * share * STREAMS / count;
          }
          squares = StatUtils.sumSq(residual);
        }
      }
    }
    // The fitted slopes tie the streams together, which their spread does not show.
    return new Correction(explained, 1 + 2.0 * used.cardinality() / count);
  }

  private static double[] sumsByStream(double[] one, double[] other) {
    double[] sums = new double[STREAMS];
    int each = one.length / STREAMS;
    for (int stream = 0; stream < STREAMS; stream++) {
      for (int b = stream * each; b < (stream + 1) * each; b++) {
        sums[stream] += one[b] * other[b];
      }
    }
    return sums;
  }

  /** Returns the multiplications that a correction takes for each batch. */
  int cost() {
    return PASSES * controls.size();
  }

  /**
   * What to subtract from the mean of each stream.
   *
   * @param loss the factor by which the variance among the corrected streams is too small
   */
  record Correction(double[] explained, double loss) {}
}
