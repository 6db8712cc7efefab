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

  private static final int PASSES = 2;

  /** For each control that is used, its value in the kept batches, one stream after another. */
  private final List<double[]> controls = new ArrayList<>();

  ControlVariates(Series series, Sample sample) {
    Trace[] traces = sample.controls().toArray(Trace[]::new);
    double batches = (double) Sample.STREAMS * sample.horizon().batches();
    for (int c = 0; c < traces.length; c++) {
      if (sample.census().tries(series.steps.get(c)) >= ENOUGH_TRIES * batches) {
        controls.add(traces[c].kept());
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
    double[] explained = new double[Sample.STREAMS];
    BitSet used = new BitSet();
    // Different steps' controls are uncorrelated, so they can be fitted one at a time.
    for (int pass = 0; pass < PASSES; pass++) {
      double squares = StatUtils.sumSq(residual);
      for (int c = 0; c < controls.size(); c++) {
        double[] control = controls.get(c);
        double centre = 0;
        double product = 0;
        double norm = 0;
        for (int b = 0; b < count; b++) {
          centre += control[b] / count;
          product += control[b] * residual[b];
          norm += control[b] * control[b];
        }
        double slope = product / (norm - count * centre * centre);
        if (slope * product * count > (used.get(c) ? 0 : SIGNIFICANT * SIGNIFICANT * squares)) {
          used.set(c);
          squares -= slope * product;
          for (int b = 0; b < count; b++) {
            residual[b] -= slope * (control[b] - centre);
            explained[b * Sample.STREAMS / count] +=
                SHARE_REMOVED * slope * control[b] * Sample.STREAMS / count;
          }
        }
      }
    }
    // A fitted slope both adds noise to the mean and hides some of that among the streams.
    double loss = (double) count / (count - Math.min(count / 2, 2 * used.cardinality()));
    return new Correction(explained, loss * loss);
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
