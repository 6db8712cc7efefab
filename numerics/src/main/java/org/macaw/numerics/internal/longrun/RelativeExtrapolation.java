package org.macaw.numerics.internal.longrun;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.numerics.internal.fixedpoint.Anderson;
import org.macaw.numerics.internal.matrix.ParallelLoop;

/**
 * {@link Anderson} acceleration of an iteration on positive vectors. It works on relative changes,
 * so that a tiny probability counts as much as a large one and stays positive.
 *
 * <p>The history only steers, and its errors do not move the fixed point. So floats hold the
 * images, and a residual is kept as a short <em>sketch</em>: its pieces added up with random signs,
 * which nearly preserves lengths and angles (Clarkson and Woodruff 2013).
 */
final class RelativeExtrapolation {
  private static final int DEPTH = 8;

  private static final double REGULARIZATION = 1e-10;
  private static final int PIECE = 2048;

  private final float[][] imageChanges = new float[DEPTH][];
  private final Anderson anderson = new Anderson(DEPTH, REGULARIZATION);
  private final double[] lastImage;

  /** The relative change from the last image to the point that the next step starts from. */
  private final float[] mixed;

  private final int piece;
  private final double[] signs;

  RelativeExtrapolation(int states) {
    lastImage = new double[states];
    mixed = new float[states];
    piece = Math.min(states, PIECE);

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

  /** Forgets the history, and takes the point that the next step starts from. */
  void restart(double[] point) {
    System.arraycopy(point, 0, lastImage, 0, point.length);
    Arrays.fill(mixed, 0);
    anderson.restart();
  }

  /** Frees the history, after which it must be restarted. */
  void release() {
    Arrays.fill(imageChanges, null);
  }

  /** Records that a step took the last point to an image, and returns the RMS relative change. */
  double record(double[] image) {
    int slot = anderson.nextSlot();
    if (imageChanges[slot] == null) {
      imageChanges[slot] = new float[image.length];
    }
    double[][] sketches = new double[2][piece];
    double[] squares = new double[2];
    ParallelLoop.run(
        image.length,
        (half, from, to) -> {
          for (int at = from; at < to; at += piece) {
            int end = Math.min(at + piece, to);
            squares[half] += record(image, at, end, sketches[half], imageChanges[slot]);
          }
        });
    anderson.record(MathArrays.ebeAdd(sketches[0], sketches[1]));
    return Math.sqrt((squares[0] + squares[1]) / image.length);
  }

  /** Records one piece, and returns the sum of squares of its residual. */
  private double record(double[] image, int from, int to, double[] sketch, float[] imageChange) {
    int shift = from / piece - from;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double change = relativeChange(image[i], point(i));
      squares += change * change;
      sketch[i - from] += signs[shift + i] * change;
      imageChange[i] = (float) relativeChange(image[i], lastImage[i]);
      lastImage[i] = image[i];
    }
    return squares;
  }

  /** Writes the mix of the recent images that promises the least residual. */
  void extrapolate(double[] point) {
    double[] weights = anderson.weights();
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
      mixed[i] = mixed[i] > 1 ? 1 : mixed[i] < -1 ? -1 : mixed[i];
      point[i] = point(i);
    }
  }

  /** Undoes {@link #relativeChange} by the first terms of its series, which needs no division. */
  private double point(int state) {
    double change = mixed[state];
    double growth = change * (1 + change * (0.5 + 0.25 * change));
    return GaussSeidel.floored(lastImage[state] + lastImage[state] * growth);
  }

  private static void subtract(float weight, float[] change, float[] sum, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] -= weight * change[i];
    }
  }
}
