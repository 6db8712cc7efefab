package org.macaw.numerics.internal.fixedpoint;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * Anderson acceleration: remembers how the last steps changed the residual, and combines them to
 * cancel as much of the present residual as they can.
 */
final class Secants {
  /** Keeps the normal equations solvable when secants are nearly parallel. */
  private static final double RIDGE = 1e-13;

  /** A step and the change of residual that it caused, scaled to give the latter length 1. */
  private record Secant(DMatrixRMaj step, DMatrixRMaj change) {}

  private final int capacity;
  private final List<Secant> secants = new ArrayList<>();

  Secants(int capacity) {
    this.capacity = capacity;
  }

  void add(Iterate from, Iterate to) {
    double[] change = MathArrays.ebeSubtract(to.residual(), from.residual());
    double scale = 1 / MathArrays.safeNorm(change);
    if (!Double.isFinite(scale)) {
      return;
    }
    if (secants.size() == capacity) {
      secants.remove(0);
    }
    double[] step = MathArrays.ebeSubtract(to.point(), from.point());
    secants.add(
        new Secant(column(MathArrays.scale(scale, step)), column(MathArrays.scale(scale, change))));
  }

  void clear() {
    secants.clear();
  }

  /** Returns the next point to try. */
  double[] step(Iterate from, double relaxation) {
    DMatrixRMaj residual = column(from.residual());
    DMatrixRMaj next = column(from.point().clone());
    CommonOps_DDRM.addEquals(next, relaxation, residual);
    DMatrixRMaj weights = leastSquares(residual);
    for (int i = 0; i < weights.numRows; i++) {
      CommonOps_DDRM.addEquals(next, -weights.get(i), secants.get(i).step());
      CommonOps_DDRM.addEquals(next, -weights.get(i) * relaxation, secants.get(i).change());
    }
    return next.data;
  }

  private DMatrixRMaj leastSquares(DMatrixRMaj residual) {
    int size = secants.size();
    DMatrixRMaj gram = new DMatrixRMaj(size, size);
    DMatrixRMaj projections = new DMatrixRMaj(size, 1);
    for (int i = 0; i < size; i++) {
      DMatrixRMaj change = secants.get(i).change();
      projections.set(i, VectorVectorMult_DDRM.innerProd(change, residual));
      gram.set(i, i, 1 + RIDGE);
      for (int j = 0; j < i; j++) {
        double product = VectorVectorMult_DDRM.innerProd(change, secants.get(j).change());
        gram.set(i, j, product);
        gram.set(j, i, product);
      }
    }
    DMatrixRMaj weights = new DMatrixRMaj(size, 1);
    return size > 0 && CommonOps_DDRM.solve(gram, projections, weights)
        ? weights
        : new DMatrixRMaj(0, 1);
  }

  private static DMatrixRMaj column(double[] values) {
    return DMatrixRMaj.wrap(values.length, 1, values);
  }
}
