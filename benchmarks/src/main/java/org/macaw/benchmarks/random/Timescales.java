package org.macaw.benchmarks.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The relative lengths of each class's delays. The first two classes are the extremes, so the
 * imbalance holds however many classes a model keeps.
 *
 * @param work the service times
 * @param pause the think times, up to the factor that sets the load
 */
record Timescales(List<Double> work, List<Double> pause) {
  static Timescales draw(Draws draws, double imbalance) {
    List<Double> spread = spread(draws, imbalance);
    List<Double> even = draws.byClass(1, Math.min(2, imbalance + 0.01));
    return draws.oneOf(
        List.of(
            new Timescales(spread, spread),
            new Timescales(spread, spread),
            new Timescales(spread, spread(draws, imbalance)),
            new Timescales(spread, spread.stream().map(x -> Draws.round(imbalance / x)).toList()),
            new Timescales(spread, even),
            new Timescales(even, spread)));
  }

  private static List<Double> spread(Draws draws, double imbalance) {
    List<Double> lengths = new ArrayList<>(List.of(1.0, imbalance));
    if (draws.chance(0.5)) {
      Collections.reverse(lengths);
    }
    while (lengths.size() < RandomModel.MOST_CLASSES) {
      lengths.add(draws.logUniform(1, imbalance));
    }
    return List.copyOf(lengths);
  }
}
