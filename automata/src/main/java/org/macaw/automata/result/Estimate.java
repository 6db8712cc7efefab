package org.macaw.automata.result;

import java.util.OptionalDouble;

/**
 * The value of one measure.
 *
 * @param key which measure
 * @param value empty when it is undefined or the method cannot give it; a warning says which
 * @param error the absolute error, empty when the method has no honest estimate
 */
public record Estimate(MeasureKey key, OptionalDouble value, OptionalDouble error) {
  /** Returns the error over the size of the value: infinite if only the value is 0. */
  public OptionalDouble relativeError() {
    if (value.isEmpty() || error.isEmpty()) {
      return OptionalDouble.empty();
    }
    double absolute = error.getAsDouble();
    return OptionalDouble.of(absolute == 0 ? 0 : absolute / Math.abs(value.getAsDouble()));
  }
}
