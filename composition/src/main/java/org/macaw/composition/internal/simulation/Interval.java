package org.macaw.composition.internal.simulation;

import org.macaw.automata.result.MeasureKey;

/**
 * What a sample says about one measure.
 *
 * @param value NaN if it is undefined
 * @param error half the width of its 99% interval
 * @param rare whether it rests on too few observations to be given
 * @param deviations what each stream adds to the error, as a vector of at most that length; or none
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record Interval(
    MeasureKey key, double value, double error, boolean rare, double[] deviations) {
  Interval(MeasureKey key, double value, double error, boolean rare) {
    this(key, value, error, rare, new double[0]);
  }

  /** Returns the error over the one that a relative precision allows; 0 if there is no error. */
  double excess(double precision) {
    if (rare) {
      return Double.POSITIVE_INFINITY;
    }
    return Double.isNaN(value) || error == 0 ? 0 : error / (precision * Math.abs(value));
  }
}
