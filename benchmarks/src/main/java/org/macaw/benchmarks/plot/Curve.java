package org.macaw.benchmarks.plot;

import java.util.List;

/**
 * The errors of one method on one test suite.
 *
 * @param label its name in the legend
 * @param simulated whether the errors are against a simulation
 * @param points in order of utilization
 */
public record Curve(String label, boolean simulated, List<Point> points) {
  /** A relative error at a utilization, both as fractions. */
  public record Point(double utilization, double error) {}

  /** Returns the largest error. */
  public double peak() {
    return points.stream().mapToDouble(Point::error).max().orElseThrow();
  }
}
