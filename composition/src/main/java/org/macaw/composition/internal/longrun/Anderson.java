package org.macaw.composition.internal.longrun;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Anderson acceleration (Walker and Ni 2011) of an iteration on positive vectors. It works on
 * relative changes, so that a tiny probability counts as much as a large one and stays positive.
 * Floats hold the history: it only steers, and its rounding does not move the fixed point.
 */
final class Anderson {
  private static final int DEPTH = 8;
  private static final double REGULARIZATION = 1e-10;

  private final float[][] residualChanges;
  private final float[][] imageChanges;
  private final double[][] products = new double[DEPTH][DEPTH];
  private final float[] residual;
  private final double[] lastImage;

  /** The steps seen since the last restart. */
  private int steps;

  Anderson(int states) {
    residualChanges = new float[DEPTH][states];
    imageChanges = new float[DEPTH][states];
    residual = new float[states];
    lastImage = new double[states];
  }

  /**
   * Close to log(a / b) when that is small, never beyond ±2, and far cheaper. It is blind to
   * numbers near the floor.
   */
  static double relativeChange(double a, double b) {
    return 2 * (a - b) / (Math.abs(a + b) + GaussSeidel.RESOLVED);
  }

  /** Forgets the history. */
  void restart() {
    steps = 0;
  }

  /** Records that the iteration took a point to an image, and returns the RMS relative change. */
  double record(double[] point, double[] image) {
    int slot = Math.floorMod(steps - 1, DEPTH);
    float[] residualChange = residualChanges[slot];
    float[] imageChange = imageChanges[slot];
    double squares = 0;
    for (int i = 0; i < point.length; i++) {
      double change = relativeChange(image[i], point[i]);
      squares += change * change;
      residualChange[i] = (float) (change - residual[i]);
      imageChange[i] = (float) relativeChange(image[i], lastImage[i]);
      residual[i] = (float) change;
      lastImage[i] = image[i];
    }
    steps++;
    for (int other = 0; other < history(); other++) {
      products[slot][other] = dot(residualChange, residualChanges[other]);
      products[other][slot] = products[slot][other];
    }
    return Math.sqrt(squares / point.length);
  }

  private int history() {
    return Math.min(steps - 1, DEPTH);
  }

  /** Writes the mix of the recent images that promises the least residual. */
  void extrapolate(double[] point) {
    double[] weights = weights();
    Arrays.fill(point, 0);
    for (int slot = 0; slot < weights.length; slot++) {
      float[] imageChange = imageChanges[slot];
      double weight = weights[slot];
      for (int i = 0; i < point.length; i++) {
        point[i] -= weight * imageChange[i];
      }
    }
    for (int i = 0; i < point.length; i++) {
      double change = point[i] > 1 ? 1 : point[i] < -1 ? -1 : point[i];
      point[i] = lastImage[i] + lastImage[i] * (2 * change / (2 - change));
    }
  }

  /** Solves the least-squares problem by its normal equations, scaled to a unit diagonal. */
  private double[] weights() {
    int size = history();
    double[] norms = new double[size];
    Arrays.setAll(norms, slot -> Math.sqrt(products[slot][slot]) + Float.MIN_NORMAL);
    DMatrixRMaj normal = new DMatrixRMaj(size, size);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        normal.set(row, column, products[row][column] / (norms[row] * norms[column]));
      }
      normal.set(row, row, 1 + REGULARIZATION);
      right.set(row, dot(residualChanges[row], residual) / norms[row]);
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    if (size == 0 || !CommonOps_DDRM.solve(normal, right, solution)) {
      return new double[0];
    }
    double[] weights = new double[size];
    Arrays.setAll(weights, slot -> solution.get(slot) / norms[slot]);
    return weights;
  }

  private static double dot(float[] a, float[] b) {
    // Two sums, so that each addition need not wait for the one before.
    double even = a.length % 2 == 0 ? 0 : (double) a[a.length - 1] * b[a.length - 1];
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += (double) a[i - 1] * b[i - 1];
      odd += (double) a[i] * b[i];
    }
    return even + odd;
  }
}
