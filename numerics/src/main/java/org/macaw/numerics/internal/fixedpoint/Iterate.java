package org.macaw.numerics.internal.fixedpoint;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/** A point {@code x} with its residual {@code g(x) - x}. */
final class Iterate {
  private final double[] point;
  private final double[] residual;
  private final double norm;

  private Iterate(double[] point, double[] residual) {
    this.point = point;
    this.residual = residual;
    this.norm = MathArrays.safeNorm(residual);
  }

  static Iterate at(double[] point, UnaryOperator<double[]> map) {
    return new Iterate(point, MathArrays.ebeSubtract(map.apply(point), point));
  }

  double[] point() {
    return point;
  }

  double[] residual() {
    return residual;
  }

  /** Returns the Euclidean length of the residual, which is NaN if any component is. */
  double norm() {
    return Double.isNaN(largestResidual()) ? Double.NaN : norm;
  }

  double largestResidual() {
    double largest = 0;
    for (double component : residual) {
      largest = Math.max(largest, Math.abs(component));
    }
    return largest;
  }
}
