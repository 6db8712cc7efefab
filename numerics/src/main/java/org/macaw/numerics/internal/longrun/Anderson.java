package org.macaw.numerics.internal.longrun;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.macaw.numerics.internal.matrix.ParallelLoop;

/**
 * Anderson acceleration (Walker and Ni 2011) of an iteration on positive vectors. It works on
 * relative changes, so that a tiny probability counts as much as a large one and stays positive.
 *
 * <p>The history only steers, and its errors do not move the fixed point. So floats hold the
 * images, and a residual is kept as a short <em>sketch</em>: its pieces added up with random signs,
 * which nearly preserves lengths and angles (Clarkson and Woodruff 2013).
 */
final class Anderson {
  private static final int DEPTH = 8;

  private static final double REGULARIZATION = 1e-10;
  private static final int PIECE = 2048;

  private final float[][] imageChanges = new float[DEPTH][];
  private final DMatrixRMaj[] residualChanges = new DMatrixRMaj[DEPTH];
  private final double[][] products = new double[DEPTH][DEPTH];
  private final double[] lastImage;
  private final float[] mixed;
  private final int piece;
  private final double[] signs;
  private DMatrixRMaj residual;

  /** The steps seen since the last restart. */
  private int steps;

  Anderson(int states) {
    lastImage = new double[states];
    mixed = new float[states];
    piece = Math.min(states, PIECE);
    residual = new DMatrixRMaj(piece, 1);
    SplittableRandom random = new SplittableRandom(0);
    signs = new double[piece + states / piece];
    Arrays.setAll(signs, unused -> random.nextBoolean() ? 1 : -1);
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
    int slot = Math.max(steps - 1, 0) % DEPTH;
    if (imageChanges[slot] == null) {
      imageChanges[slot] = new float[point.length];
    }
    double[][] sketches = new double[2][piece];
    double[] squares = new double[2];
    ParallelLoop.run(
        point.length,
        (half, from, to) -> {
          for (int at = from; at < to; at += piece) {
            int end = Math.min(at + piece, to);
            squares[half] += record(point, image, at, end, sketches[half], imageChanges[slot]);
          }
        });
    DMatrixRMaj previous = residual;
    residual = DMatrixRMaj.wrap(piece, 1, sketches[0]);
    CommonOps_DDRM.addEquals(residual, DMatrixRMaj.wrap(piece, 1, sketches[1]));
    residualChanges[slot] = CommonOps_DDRM.subtract(residual, previous, previous);
    steps++;
    for (int other = 0; other < history(); other++) {
      products[slot][other] =
          VectorVectorMult_DDRM.innerProd(residualChanges[slot], residualChanges[other]);
      products[other][slot] = products[slot][other];
    }
    return Math.sqrt((squares[0] + squares[1]) / point.length);
  }

  /** Records one piece, and returns the sum of squares of its residual. */
  private double record(
      double[] point, double[] image, int from, int to, double[] sketch, float[] imageChange) {
    int shift = from / piece - from;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double change = relativeChange(image[i], point[i]);
      squares += change * change;
      sketch[i - from] += signs[shift + i] * change;
      imageChange[i] = (float) relativeChange(image[i], lastImage[i]);
      lastImage[i] = image[i];
    }
    return squares;
  }

  private int history() {
    return Math.min(steps - 1, DEPTH);
  }

  /** Writes the mix of the recent images that promises the least residual. */
  void extrapolate(double[] point) {
    double[] weights = weights();
    ParallelLoop.run(
        point.length,
        (half, from, to) -> {
          for (int at = from; at < to; at += piece) {
            mix(weights, point, at, Math.min(at + piece, to));
          }
        });
  }

  private void mix(double[] weights, double[] point, int from, int to) {
    Arrays.fill(mixed, from, to, 0);
    for (int slot = 0; slot < weights.length; slot++) {
      subtract((float) weights[slot], imageChanges[slot], mixed, from, to);
    }
    for (int i = from; i < to; i++) {
      double change = mixed[i] > 1 ? 1 : mixed[i] < -1 ? -1 : mixed[i];
      point[i] = GaussSeidel.floored(lastImage[i] + lastImage[i] * (2 * change / (2 - change)));
    }
  }

  private static void subtract(float weight, float[] change, float[] sum, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] -= weight * change[i];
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
      right.set(row, VectorVectorMult_DDRM.innerProd(residualChanges[row], residual) / norms[row]);
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    if (size == 0 || !CommonOps_DDRM.solve(normal, right, solution)) {
      return new double[0];
    }
    double[] weights = new double[size];
    Arrays.setAll(weights, slot -> solution.get(slot) / norms[slot]);
    return weights;
  }
}
