package org.macaw.numerics.internal.fixedpoint;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.macaw.numerics.internal.Progress;

/**
 * Repeats a pass that improves a solution in place, and keeps the size of each change. It serves
 * equations whose unknowns cannot be extrapolated, as {@link FixedPoint} would do. The cost is that
 * of the passes. The caller stops on the last change, or on the {@link #remaining} changes.
 */
public final class SuccessiveSubstitution {
  /** The changes over this many passes tell how fast they shrink. */
  public static final int WINDOW = 4;

  /** A change this small is rounding, however slowly it shrinks. */
  private static final double ROUNDING = 1e-11;

  private final DoubleArrayList changes = new DoubleArrayList();

  /** Makes at least one pass, and tells whether the solution settled within so many. */
  public boolean run(DoubleSupplier pass, BooleanSupplier settled, int passes, Progress progress) {
    for (int made = 0; made < passes; made++) {
      progress.report("iterations", changes.size());
      changes.add(pass.getAsDouble());
      if (settled.getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  public List<Double> changes() {
    return List.copyOf(changes);
  }

  public int passes() {
    return changes.size();
  }

  /** Returns the last change, or 1 before the first pass. */
  public double lastChange() {
    return changes.isEmpty() ? 1 : changes.topDouble();
  }

  /** Returns the sum of the changes still to come, at the rate at which they shrink. */
  public double remaining() {
    if (changes.size() > 1 && lastChange() < ROUNDING) {
      return 0;
    }
    double shrinkage = changes.size() <= WINDOW ? 1 : Math.max(shrinkage(1), shrinkage(WINDOW - 1));
    return shrinkage < 1
        ? lastChange() * Math.max(shrinkage, 0.5) / (1 - shrinkage)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the mean factor by which the changes fell in the last so many passes. */
  public double shrinkage(int passes) {
    return Math.pow(lastChange() / changes.peekDouble(passes), 1.0 / passes);
  }
}
