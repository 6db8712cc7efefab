package org.macaw.numerics.internal.fixedpoint;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;

/**
 * Solves {@code x = g(x)} by under-relaxation with Anderson acceleration.
 *
 * <p>A step moves a share γ of the way from {@code x} to {@code g(x)}, corrected by the secants of
 * the last steps. When the residual jumps, stalls or is not finite, the iteration returns to its
 * best point, forgets the secants and halves γ. So {@code g} may reject a point by returning NaN.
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

  private final String subject;
  private final double tolerance;
  private final int maxIterations;
  private final Progress progress;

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

  /**
   * Finds a fixed point. The last call of {@code map} is at the point returned.
   *
   * @param map returns a new array and leaves its argument alone
   * @throws NumericalFailure if the tolerance is not reached
   */
  public Solution solve(UnaryOperator<double[]> map, double[] start) {
    Secants secants = new Secants(Math.min(SECANTS, start.length));
    double relaxation = FIRST_RELAXATION;
    Iterate current = Iterate.at(start.clone(), map);
    if (!Double.isFinite(current.norm())) {
      throw new NumericalFailure(
          NumericalFailure.Reason.NO_CONVERGENCE,
          subject + " have no finite value at the starting point");
    }
    Iterate best = current;
    double toBeat = current.norm();
    int stalled = 0;
    int iterations = 1;
    for (; current.largestResidual() > tolerance; iterations++) {
      if (iterations == maxIterations) {
        throw failure(best);
      }
      progress.report("iterations", iterations);
      Iterate next = Iterate.at(secants.step(current, relaxation), map);
      stalled++;
      if (next.norm() < toBeat) {
        best = next;
        toBeat = next.norm();
        stalled = 0;
      }
      if (next.norm() < TOLERATED_GROWTH * toBeat && stalled <= TOLERATED_STALL) {
        secants.add(current, next);
        current = next;
      } else {
        secants.clear();
        relaxation = Math.max(relaxation / 2, LEAST_RELAXATION);
        current = best;
        // The way out of a local minimum of the residual leads uphill.
        toBeat *= 2;
        stalled = 0;
      }
    }
    return new Solution(current.point(), iterations);
  }

  private NumericalFailure failure(Iterate best) {
    return new NumericalFailure(
        NumericalFailure.Reason.NO_CONVERGENCE,
        String.format(
            Locale.ROOT,
            "%s did not converge in %d iterations: the residual is %.1e and must fall below %.1e",
            subject,
            maxIterations,
            best.largestResidual(),
            tolerance));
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
