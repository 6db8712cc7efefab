package org.macaw.engine.internal.sensitivity;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;

/**
 * A number with its error, which may be combined with others of its kind.
 *
 * @param deviations the part of the error that can cancel against that of a paired simulation, as a
 *     vector of that length; or none
 * @param rest the part that cannot, which is NaN if the method states no error
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Observation(double value, double[] deviations, double rest) {
  /** What {@code exact} and {@code mva} aim at where they state no error. */
  private static final double EXACT_ERROR = 1e-8;

  /** Reads a measure that has a value. */
  public static Observation of(Estimate estimate, Accuracy accuracy, double[] deviations) {
    double value = estimate.value().orElseThrow();
    double error =
        estimate
            .error()
            .orElse(accuracy == Accuracy.EXACT ? EXACT_ERROR * Math.abs(value) : Double.NaN);
    // Paired runs that never differed still leave room for one stream in which they would have.
    double unpaired = deviations.length == 0 ? 0 : error / deviations.length;
    return new Observation(
        value, deviations, Math.max(unpaired, error - MathArrays.safeNorm(deviations)));
  }

  public double error() {
    return MathArrays.safeNorm(deviations) + rest;
  }

  public Observation plus(double weight, Observation other) {
    double[] sum = Arrays.copyOf(deviations, Math.max(deviations.length, other.deviations.length));
    for (int i = 0; i < other.deviations.length; i++) {
      sum[i] += weight * other.deviations[i];
    }
    return new Observation(value + weight * other.value, sum, rest + Math.abs(weight) * other.rest);
  }

  public Observation times(double factor) {
    return new Observation(
        factor * value, MathArrays.scale(factor, deviations), Math.abs(factor) * rest);
  }

  /** Returns this with a further error. */
  public Observation doubted(double more) {
    return new Observation(value, deviations, rest + more);
  }

  /** Returns this as a share of a number that is not 0. */
  public Observation over(Observation base) {
    Observation share = times(1 / Math.abs(base.value));
    return share.doubted(Math.abs(share.value * base.error() / base.value));
  }
}
