package org.macaw.aggregation.internal.levels;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.macaw.aggregation.internal.views.RoleAssignment;
import org.macaw.automata.internal.model.MeasureEvaluator;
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
  private final double[] values;
  private final double[] looseness;
  private final double floor;
  private final double mixed;

  /** Prepares the estimate for a level; no relative error is taken to be below the floor. */
  LevelErrorEstimate(Measures measures, LevelSolution stage, double floor) {
    this.measures = measures;
    this.floor = floor;
    values = MeasureEvaluator.values(measures, stage.statistics());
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
    return IntStream.range(0, values.length)
        .mapToDouble(m -> floor + error.applyAsDouble(m))
        .toArray();
  }

  private double[] gaps(double[] statistics) {
    double[] others = MeasureEvaluator.values(measures, statistics);
    double[] gaps = new double[values.length];
    Map<String, SummaryStatistics> families = new HashMap<>();
    SummaryStatistics all = new SummaryStatistics();
    for (int m = 0; m < gaps.length; m++) {
      double gap = Math.abs(others[m] / values[m] - 1);
      SummaryStatistics family =
          families.computeIfAbsent(nameOf(m), name -> new SummaryStatistics());
      gaps[m] = Double.isFinite(gap) ? gap : 0;
      // The cap keeps the large relative difference of a value near zero from dominating the mean.
      family.addValue(Math.min(gaps[m], 1));
      all.addValue(Math.min(gaps[m], 1));
    }
    for (int m = 0; m < gaps.length; m++) {
      gaps[m] +=
          FROM_FAMILY * Objects.requireNonNull(families.get(nameOf(m))).getQuadraticMean()
              + FROM_ALL * all.getQuadraticMean();
    }
    return gaps;
  }

  private String nameOf(int measure) {
    return measures.measures().get(measure).key().name();
  }
}
