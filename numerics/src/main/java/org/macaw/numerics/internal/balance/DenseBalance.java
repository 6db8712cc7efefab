package org.macaw.numerics.internal.balance;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The balance equations of a few states that are left for good in the end (Kemeny and Snell 1960).
 * They are solved directly by LU decomposition, at a cost of the cube of the states.
 */
public final class DenseBalance {
  /** The generator among the states, negated. */
  private final DMatrixRMaj outflows;

  /**
   * Takes the rates among the states, and the rate at which each leaves them all. The diagonal is
   * made of sums, which avoids cancellation, so a state's rate to itself is ignored.
   */
  public DenseBalance(double[][] rates, double[] exits) {
    outflows = new DMatrixRMaj(exits.length, exits.length);
    for (int from = 0; from < exits.length; from++) {
      double leaving = exits[from];
      for (int to = 0; to < exits.length; to++) {
        leaving += to == from ? 0 : rates[from][to];
        outflows.set(from, to, -rates[from][to]);
      }
      outflows.set(from, from, leaving);
    }
  }

  /** Returns the mean time spent in each state, given how often each is entered from outside. */
  public double[] sojourns(double[] entries) {
    return solve(CommonOps_DDRM.transpose(outflows, null), entries);
  }

  /** Returns the mean time spent in each state, with a row for each start. */
  public DMatrixRMaj sojourns() {
    DMatrixRMaj inverse = outflows.copy();
    CommonOps_DDRM.invert(inverse);
    return inverse;
  }

  /** Returns what is earned from each state on, given what each earns in a unit of time. */
  public double[] remaining(double[] rewards) {
    return solve(outflows, rewards);
  }

  /** Solves any small linear system. The solution is all NaN if the matrix is singular. */
  public static double[] solve(DMatrixRMaj matrix, double[] rightSide) {
    int size = rightSide.length;
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    if (size > 0 && !CommonOps_DDRM.solve(matrix, DMatrixRMaj.wrap(size, 1, rightSide), solution)) {
      solution.fill(Double.NaN);
    }
    return solution.data;
  }
}
