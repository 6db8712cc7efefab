package org.macaw.aggregation.internal.pairs;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small dense linear systems. */
final class LinearSystems {
  private LinearSystems() {}

  /** Returns the solution, which is all NaN if the matrix is singular. */
  static double[] solve(DMatrixRMaj matrix, double[] rightSide) {
    int size = rightSide.length;
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    if (size > 0 && !CommonOps_DDRM.solve(matrix, DMatrixRMaj.wrap(size, 1, rightSide), solution)) {
      solution.fill(Double.NaN);
    }
    return solution.data;
  }
}
