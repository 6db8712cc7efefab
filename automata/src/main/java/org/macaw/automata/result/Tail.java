package org.macaw.automata.result;

import java.util.List;

/**
 * The distribution of a time, for drawing. It is as accurate as the method that found it, and has
 * no errors of its own: take numbers from the measures.
 *
 * @param name the time, as in {@code time(Backlog)}
 * @param curve points in order of time
 * @param quantiles the quantiles that the measures ask for
 */
public record Tail(String name, List<Point> curve, List<Point> quantiles) {
  /** Copies the lists. */
  public Tail {
    curve = List.copyOf(curve);
    quantiles = List.copyOf(quantiles);
  }

  /**
   * A point of a tail.
   *
   * @param time a length of time
   * @param probability that of a longer one
   */
  public record Point(double time, double probability) {}
}
