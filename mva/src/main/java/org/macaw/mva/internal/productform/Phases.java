package org.macaw.mva.internal.productform;

import java.util.Map;
import java.util.TreeMap;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.time.PhaseType;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * Builds a time of exponential phases from its end backwards. A part of it is known by the
 * probability of each phase in which it may start.
 */
final class Phases {
  /** A time that is over at once. */
  static final Map<Integer, Double> ENDED = Map.of(PhaseType.ENDED, 1.0);

  /** About half a minute of multiplications. */
  private static final double MOST_WORK = 1e10;

  private final RateMatrix.Builder rates = new RateMatrix.Builder();
  private int count = 1;

  Phases() {
    rates.endRow();
  }

  /** Returns an exponential time that another follows. */
  Map<Integer, Double> before(double rate, Map<Integer, Double> next) {
    next.forEach((phase, probability) -> rates.add(phase, rate * probability));
    rates.endRow();
    return Map.of(count++, 1.0);
  }

  /** Adds a time to a mixture. */
  static void mix(Map<Integer, Double> mixture, double share, Map<Integer, Double> time) {
    time.forEach((phase, probability) -> mixture.merge(phase, share * probability, Double::sum));
  }

  /** Returns one time with some probability, and otherwise another. */
  static Map<Integer, Double> either(
      double probability, Map<Integer, Double> one, Map<Integer, Double> other) {
    Map<Integer, Double> mixture = new TreeMap<>();
    mix(mixture, probability, one);
    mix(mixture, 1 - probability, other);
    return mixture;
  }

  /** Returns the distribution of the whole time, and uses up this builder. */
  PhaseType from(Map<Integer, Double> start, Monitor monitor) {
    double[] weights = new double[count];
    start.forEach((phase, weight) -> weights[phase] = weight);
    return new PhaseType(rates.build(), weights, MOST_WORK, monitor);
  }
}
