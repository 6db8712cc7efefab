package org.macaw.numerics.internal.fixedpoint;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.ParallelLoop;

/**
 * Solves {@code x = g(x)} by under-relaxation with {@link Anderson} acceleration.
 *
 * <p>A step moves a share γ of the way from {@code x} to {@code g(x)}, corrected by the secants of
 * the last steps. When the residual jumps, stalls or is not finite, the iteration returns to its
 * best point, forgets the secants and halves γ. So {@code g} may reject a point by returning NaN.
 * Each step calls {@code g} once.
 *
 * <p>It stops when no component of {@code g(x) - x} exceeds the tolerance. That test is absolute:
 * scale the unknowns to about 1. It bounds the residual, and the error is larger by the condition
 * number of the equations.
 */
public final class FixedPoint {
  private static final double FIRST_RELAXATION = 0.5;
  private static final double LEAST_RELAXATION = 1e-4;
  private static final double TOLERATED_GROWTH = 10;
  private static final int TOLERATED_STALL = 30;
  private static final int SECANTS = 20;
  private static final double RIDGE = 1e-13;

  private final String subject;
  private final double tolerance;
  private final int maxIterations;
  private final Progress progress;
  private int secants = SECANTS;
  private double firstRelaxation = FIRST_RELAXATION;

  /** Takes the subject that a failure will name, such as "the equations of mac-pairs". */
  public FixedPoint(String subject, double tolerance, int maxIterations, Progress progress) {
    Preconditions.checkArgument(tolerance > 0, "tolerance must be positive, not %s", tolerance);
    Preconditions.checkArgument(
        maxIterations > 0, "maxIterations must be positive, not %s", maxIterations);
    this.subject = subject;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.progress = progress;
  }

  /** Keeps fewer secants than usual, for a point so long that they would fill the memory. */
  public FixedPoint withSecants(int count) {
    secants = count;
    return this;
  }

  /** Starts with whole steps, for a map that seldom overshoots. */
  public FixedPoint withWholeSteps() {
    firstRelaxation = 1;
    return this;
  }

  /**
   * Finds a fixed point. The last call of {@code map} is at the point returned.
   *
   * @param map returns a new array and leaves its argument alone
   * @throws NumericalFailure if the tolerance is not reached
   */
  public Solution solve(UnaryOperator<double[]> map, double[] start) {
    int depth = Math.max(1, Math.min(secants, start.length));
    Anderson anderson = new Anderson(depth, RIDGE);
    double[][] imageChanges = new double[depth][0];
    double[] image = start.clone();
    double relaxation = firstRelaxation;
    Iterate current = new Iterate(start.clone(), map);
    if (!Double.isFinite(current.norm)) {
      throw new NumericalFailure(
          NumericalFailure.Reason.NO_CONVERGENCE,
          subject + " have no finite value at the starting point");
    }
    Iterate best = current;
    double toBeat = current.norm;
    int stalled = 0;
    int iterations = 1;
    for (; current.largestResidual > tolerance; iterations++) {
      if (iterations == maxIterations) {
        throw failure(best);
      }
      progress.report("iterations", iterations);
      int slot = anderson.nextSlot();
      if (imageChanges[slot].length == 0) {
        imageChanges[slot] = new double[image.length];
      }
      current.relax(relaxation, image, imageChanges[slot]);
      anderson.record(current.residual);
      Iterate next = new Iterate(extrapolated(image, imageChanges, anderson.weights()), map);
      stalled++;
      if (next.norm < toBeat) {
        best = next;
        toBeat = next.norm;
        stalled = 0;
      }
      if (next.norm < TOLERATED_GROWTH * toBeat && stalled <= TOLERATED_STALL) {

        current = next;
      } else {
        anderson.restart();
        relaxation = Math.max(relaxation / 2, LEAST_RELAXATION);
        current = best;
        // The way out of a local minimum of the residual leads uphill.
        toBeat *= 2;
        stalled = 0;
      }
    }
    return new Solution(current.point, iterations);
  }

  private static double[] extrapolated(double[] image, double[][] changes, double[] weights) {
    double[] point = image.clone();
    ParallelLoop.run(
        point.length,
        (half, from, to) -> {
          for (int slot = 0; slot < weights.length; slot++) {
            subtract(weights[slot], changes[slot], point, from, to);
          }
        });
    return point;
  }

  private static void subtract(double weight, double[] change, double[] point, int from, int to) {
    for (int i = from; i < to; i++) {
      point[i] -= weight * change[i];
    }
  }

  private NumericalFailure failure(Iterate best) {
    return new NumericalFailure(
        NumericalFailure.Reason.NO_CONVERGENCE,
        String.format(
            Locale.ROOT,
            "%s did not converge in %d iterations: the residual is %.1e and must fall below %.1e",
            subject,
            maxIterations,
            best.largestResidual,
            tolerance));
  }

  /** A point {@code x} with its residual {@code g(x) - x}. */
  private static final class Iterate {
    final double[] point;
    final double[] residual;
    final double largestResidual;

    /** The Euclidean length of the residual, which is NaN if any component is. */
    final double norm;

    Iterate(double[] point, UnaryOperator<double[]> map) {
      this.point = point;
      residual = MathArrays.ebeSubtract(map.apply(point), point);
      double largest = 0;
      double squares = 0;
      for (double component : residual) {
        largest = Math.abs(component) > largest ? Math.abs(component) : largest;
        squares += component * component;
      }
      largestResidual = largest;
      norm = Math.sqrt(squares);
    }

    /** Overwrites the last step's image with this one's, and notes the change. */
    void relax(double share, double[] image, double[] change) {
      for (int i = 0; i < image.length; i++) {
        double next = point[i] + share * residual[i];
        change[i] = next - image[i];
        image[i] = next;
      }
    }
  }

  /** A point that the map leaves in place, within the tolerance. */
  public static final class Solution {
    private final double[] values;
    private final int iterations;

    private Solution(double[] values, int iterations) {
      this.values = values;
      this.iterations = iterations;
    }

    /** Returns the point. */
    public double[] values() {
      return Arrays.copyOf(values, values.length);
    }

    /** Returns how often the map was evaluated. */
    public int iterations() {
      return iterations;
    }
  }
}
