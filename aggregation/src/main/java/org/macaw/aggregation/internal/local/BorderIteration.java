package org.macaw.aggregation.internal.local;

import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.fixedpoint.FixedPoint;
import org.macaw.numerics.internal.matrix.ParallelLoop;

/**
 * Solves all views together. A pass goes through the views forwards and then backwards; each takes
 * its border rates from its neighbours, and sweeps its states. The two halves of the views run on a
 * core each, and hear of each other between passes, so the cores do not change the answer.
 */
final class BorderIteration {
  private static final int MOST_PLAIN_PASSES = 100;
  private static final int MOST_PASSES_IN_STEP = 12;
  private static final double ROUNDING = 1e-12;

  /** Far from the solution the views fill or drain at a steady pace, and secants mislead. */
  private static final double NEAR = 0.01;

  private static final int MOST_ITERATIONS = 120;

  /** An extrapolation costs about as much as a pass, and gains more after two. */
  private static final int PASSES_PER_SECANT = 2;

  /** More secants help little, and each keeps two vectors over all states. */
  private static final int SECANTS = 8;

  /** A state that has lost all but this share of its early probability no longer counts. */
  private static final double NEGLIGIBLE = 1e-6;

  private final LocalViews level;
  private final int half;
  private final int[] offsets;

  /** The square roots of early probabilities, by which rare states count in the residual too. */
  private final double[] scales;

  private BorderIteration(LocalViews level) {
    this.level = level;
    half = level.views.size() / 2;
    offsets = new int[level.views.size() + 1];
    for (LocalView view : level.views) {
      offsets[view.index + 1] = offsets[view.index] + view.states.size();
    }
    scales = new double[offsets[level.views.size()]];
  }

  /**
   * Leaves the solution in the views, and returns the passes that it took.
   *
   * @param close whether they start from nearly the solution, and so need few passes
   */
  static int solve(LocalViews level, boolean close, double tolerance, Monitor monitor) {
    BorderIteration iteration = new BorderIteration(level);
    int passes = iteration.approach();
    for (LocalView view : level.views) {
      double[] early = level.probabilities(view);
      for (int s = 0, at = iteration.offsets[view.index]; s < early.length; s++, at++) {
        iteration.scales[at] = Math.sqrt(early[s]) + Float.MIN_NORMAL;
      }
    }

    if (!close) {
      passes += iteration.accelerate(PASSES_PER_SECANT, tolerance, monitor) + 1;
      // Views that swing between two solutions would seem to stand still at every second pass.
      if (iteration.measuredPass() < NEAR) {
        return passes;
      }
    }
    return passes + iteration.accelerate(1, tolerance, monitor);
  }

  /** Gives the states that are left at once the probabilities that follow from the others. */
  static void fillVanishing(LocalViews level) {
    new BorderIteration(level).pass((view, balance) -> balance.sweepVanishing(view.ranks));
  }

  /** Solves the views for a time step. A short one needs only a few plain passes. */
  static int solveStep(LocalViews level, double tolerance, Monitor monitor) {
    BorderIteration iteration = new BorderIteration(level);
    double last = 0;
    for (int passes = 1; passes <= MOST_PASSES_IN_STEP; passes++) {
      monitor.progress("iterations", passes);
      double moved = iteration.measuredPass();
      // If the changes go on shrinking at this ratio, all that remain are within the tolerance.
      if (moved < ROUNDING || (moved < last && moved < tolerance * (1 - moved / last))) {
        return passes;
      }
      last = moved;
    }
    return MOST_PASSES_IN_STEP + solve(level, true, tolerance / 10, monitor);
  }

  /** Extrapolates after every so many passes until they change nothing, and returns their total. */
  private int accelerate(int passes, double tolerance, Monitor monitor) {
    FixedPoint fixedPoint =
        new FixedPoint(
                "the border equations of mac",
                tolerance,
                MOST_ITERATIONS + 2 * level.views.size(),
                monitor::progress)
            .withSecants(SECANTS)
            .withWholeSteps();
    return passes
        * Numerics.run(() -> fixedPoint.solve(from -> image(from, passes), point())).iterations();
  }

  /** Makes plain passes until one moves little probability, and returns their number. */
  private int approach() {
    int passes = 0;
    for (double moved = 1; moved > NEAR && passes < MOST_PLAIN_PASSES; passes++) {
      moved = measuredPass();
    }
    return passes;
  }

  /** Makes a pass, and returns the most that it changed the probabilities of one view. */
  private double measuredPass() {
    List<double[]> before =
        level.views.stream().map(view -> level.probabilities(view).clone()).toList();
    pass();
    return level.views.stream()
        .mapToDouble(
            view -> MathArrays.distance1(before.get(view.index), level.probabilities(view)))
        .max()
        .orElseThrow();
  }

  private double[] image(double[] point, int passes) {
    level.forEachInParallel(view -> read(point, view));
    for (int p = 0; p < passes; p++) {
      pass();
    }
    return point();
  }

  private double[] point() {
    double[] point = new double[scales.length];
    level.forEachInParallel(view -> write(view, point));
    return point;
  }

  private void read(double[] point, LocalView view) {
    double[] chances = level.probabilities(view);
    for (int s = 0, at = offsets[view.index]; s < chances.length; s++, at++) {
      chances[s] = Math.max(0, Math.exp(Math.min(point[at] / scales[at], 0)) - floor(at));
    }
  }

  private void write(LocalView view, double[] point) {
    double[] chances = level.probabilities(view);
    for (int s = 0, at = offsets[view.index]; s < chances.length; s++, at++) {
      point[at] = scales[at] * Math.log(chances[s] + floor(at));
    }
  }

  private double floor(int at) {
    return NEGLIGIBLE * scales[at] * scales[at];
  }

  private void pass() {
    pass((view, balance) -> balance.sweep());
  }

  private void pass(BiConsumer<LocalView, ViewBalance> sweep) {
    for (boolean forwards : new boolean[] {true, false}) {
      level.borders.stream().filter(this::crosses).forEach(this::update);
      ParallelLoop.run(
          half,
          level.views.size(),
          (side, from, to) -> {
            for (int i = from; i < to; i++) {
              LocalView view = level.views.get(forwards ? i : from + to - 1 - i);
              sweep.accept(view, withBorders(view));
            }
          });
    }
  }

  private ViewBalance withBorders(LocalView view) {
    ViewBalance balance = level.balances.get(view.index);
    balance.resetBorders();
    for (Border border : view.incoming) {
      if (!crosses(border)) {
        update(border);
      }
      border.impose(balance);
    }
    return balance;
  }

  private boolean crosses(Border border) {
    return (border.supplier.index < half) != (border.receiver.index < half);
  }

  private void update(Border border) {
    border.update(level.balances.get(border.supplier.index));
  }
}
