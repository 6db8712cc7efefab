package org.macaw.aggregation.internal.levels;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.aggregation.internal.local.RelativeGaps;
import org.macaw.aggregation.internal.views.RoleAssignment;
import org.macaw.automata.internal.model.Measures;

/**
 * Estimates the error of each measure from two indicators: its difference from a coarser level, and
 * how much it moves when hidden members' classes are guessed more roughly. The constants were
 * fitted to random models.
 */
final class LevelErrorEstimate {
  /**
   * Below this size the error is of second order in the indicators, and so smaller than they are.
   */
  private static final double FIRST_ORDER = 2.2e-3;

  /** The error grows with the classes in a group, up to this many. */
  private static final double MOST_MIXED = 4;

  private static final double GAP_ALONE = 0.02;

  /**
   * A difference can vanish by chance, so each takes a share of those of related and all measures.
   */
  private static final double FROM_FAMILY = 0.3;

  private static final double FROM_ALL = 0.02;

  private final Measures measures;
  private final double[] own;
  private final double[] looseness;
  private final double floor;
  private final double mixed;

  /** Prepares the estimate for a level; no relative error is taken to be below the floor. */
  LevelErrorEstimate(Measures measures, LevelSolution stage, double floor) {
    this.measures = measures;
    this.floor = floor;
    own = stage.statistics();
    looseness = gaps(stage.loose());
    RoleAssignment roleAssignment = stage.views().roleAssignment();
    mixed =
        Math.min(
            MOST_MIXED,
            roleAssignment.classes().size() / Math.max(1.0, roleAssignment.groups().size()));
  }

  /** Returns the relative errors of a level that improves on one with these statistics. */
  double[] above(double[] poorer) {
    double[] gaps = gaps(poorer);
    return errors(
        m -> {
          double sign = Math.sqrt(gaps[m] * looseness[m]);
          return sign * Math.min(1, mixed * sign / FIRST_ORDER) + GAP_ALONE * gaps[m];
        });
  }

  /** Returns the relative errors of a level, given what a richer one would likely find. */
  double[] below(double[] richer) {
    double[] gaps = gaps(richer);
    return errors(m -> gaps[m] + looseness[m]);
  }

  /** Returns the relative errors of a level with nothing to compare it with. */
  double[] alone(double least) {
    return errors(m -> least + 2 * looseness[m]);
  }

  private double[] errors(IntToDoubleFunction error) {
    return IntStream.range(0, looseness.length)
        .mapToDouble(m -> floor + error.applyAsDouble(m))
        .toArray();
  }

  private double[] gaps(double[] statistics) {
    return RelativeGaps.between(measures, own, statistics, FROM_FAMILY, FROM_ALL);
  }
}
