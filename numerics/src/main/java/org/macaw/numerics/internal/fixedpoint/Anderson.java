package org.macaw.numerics.internal.fixedpoint;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.macaw.numerics.internal.matrix.ParallelLoop;

/**
 * Anderson acceleration (Walker and Ni 2011). It finds the weights with which the last changes of
 * the residual cancel as much of the present residual as they can. The caller keeps the changes of
 * its images in the same slots, and subtracts them from the last image with those weights.
 *
 * <p>A step costs the depth times the length of a residual, plus the cube of the depth.
 */
public final class Anderson {
  private final int depth;
  private final double ridge;
  private final double[][] changes;
  private final double[][] products;

  /** The products of the changes with the last residual. */
  private final double[] overlaps;

  private double[] residual = {};

  /** The residuals seen since the last restart. */
  private int steps;

  /** Takes a small ridge, which keeps the weights finite when changes are nearly parallel. */
  public Anderson(int depth, double ridge) {
    this.depth = depth;
    this.ridge = ridge;
    changes = new double[depth][0];
    overlaps = new double[depth];
    products = new double[depth][depth];
  }

  /** Forgets the history. */
  public void restart() {
    steps = 0;
  }

  /** Returns the slot of the change that the next {@link #record} makes. */
  public int nextSlot() {
    return Math.max(steps - 1, 0) % depth;
  }

  /** Records the residual of a step. The array must not change afterwards. */
  public void record(double[] latest) {
    int slot = nextSlot();
    double[] previous = residual;
    residual = latest;
    if (steps++ == 0) {
      return;
    } else if (changes[slot].length != latest.length) {
      changes[slot] = new double[latest.length];
    }
    double[][][] sums = new double[2][history()][2];
    ParallelLoop.run(
        latest.length,
        (half, from, to) -> {
          subtract(latest, previous, changes[slot], from, to);
          for (int other = 0; other < history(); other++) {
            sums[half][other] = products(changes[other], changes[slot], latest, from, to);
          }
        });
    for (int other = 0; other < history(); other++) {
      products[slot][other] = sums[0][other][0] + sums[1][other][0];
      products[other][slot] = products[slot][other];
      overlaps[other] = sums[0][other][1] + sums[1][other][1];
    }
  }

  /** Returns the weights by slot, from the normal equations scaled to a unit diagonal. */
  public double[] weights() {
    int size = history();
    double[] norms = new double[size];
    Arrays.setAll(norms, slot -> Math.sqrt(products[slot][slot]) + Float.MIN_NORMAL);
    DMatrixRMaj normal = new DMatrixRMaj(size, size);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        normal.set(row, column, products[row][column] / (norms[row] * norms[column]));
      }
      normal.set(row, row, 1 + ridge);
      right.set(row, overlaps[row] / norms[row]);
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    return size > 0 && CommonOps_DDRM.solve(normal, right, solution)
        ? MathArrays.ebeDivide(solution.data, norms)
        : new double[0];
  }

  private static void subtract(double[] left, double[] right, double[] into, int from, int to) {
    for (int i = from; i < to; i++) {
      into[i] = left[i] - right[i];
    }
  }

  /** Multiplies one vector by two others, which takes no longer than by one. */
  private static double[] products(
      double[] one, double[] first, double[] second, int from, int to) {
    double withFirst = 0;
    double withSecond = 0;
    for (int i = from; i < to; i++) {
      withFirst += one[i] * first[i];
      withSecond += one[i] * second[i];
    }
    return new double[] {withFirst, withSecond};
  }

  private int history() {
    return Math.min(steps - 1, depth);
  }
}
