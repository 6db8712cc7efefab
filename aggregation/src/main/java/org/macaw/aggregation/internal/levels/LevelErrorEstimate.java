package org.macaw.aggregation.internal.levels;

import com.google.common.collect.Lists;
import java.util.List;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.estimate.ErrorEstimate.Term;
import org.macaw.aggregation.internal.estimate.RelativeGaps;
import org.macaw.automata.internal.model.Measures;

/**
 * Estimates the error of each measure from two indicators: its gap to a coarser level, and its
 * looseness, which is how much it moves when hidden members' classes are guessed more roughly.
 */
final class LevelErrorEstimate {
  // These three weights are fitted by benchmarks/run calibration --fit.
  private static final double FROM_OWN = 0.44;
  private static final double FROM_FAMILY = 0.28;
  private static final double FROM_LOOSENESS = 0.58;

  /** Two levels can share a small error. A larger looseness counts only along with a gap. */
  private static final double MOST_LOOSENESS_ALONE = 3e-3;

  // So are these, on models whose budget allows only the coarsest level.
  private static final double BESIDE_COPY = 0.016;
  private static final double FROM_COPY = 2.4;

  private static final double FROM_LOOSENESS_OF_ONE_LEVEL = 1.8;

  /** Not fitted, since it concerns models so large that no copy fits, which have no reference. */
  private static final double UNTESTED = 0.05;

  private final Measures measures;
  private final double[] own;
  private final RelativeGaps looseness;
  private final double floor;

  /** Prepares the estimate for a level; no relative error is taken to be below the floor. */
  LevelErrorEstimate(Measures measures, LevelSolution stage, double floor) {
    this.measures = measures;
    this.floor = floor;
    own = stage.statistics();
    looseness = new RelativeGaps(measures, own, stage.loose());
  }

  /** Returns the errors of a level that improves on one with these statistics. */
  ErrorEstimate above(double[] poorer) {
    RelativeGaps gaps = new RelativeGaps(measures, own, poorer);
    return new ErrorEstimate(
        "counted views",
        m -> floor,
        List.of(
            new Term("own", FROM_OWN, m -> Math.sqrt(gaps.own(m) * looseness.own(m))),
            new Term(
                "family", FROM_FAMILY, m -> Math.sqrt(gaps.ofFamily(m) * looseness.ofFamily(m))),
            new Term(
                "looseness",
                FROM_LOOSENESS,
                m -> Math.min(MOST_LOOSENESS_ALONE, looseness.own(m)))));
  }

  /** Returns the errors of a level, given what a richer one would likely find. */
  ErrorEstimate below(double[] richer) {
    RelativeGaps gaps = new RelativeGaps(measures, own, richer);
    return ofOneLevel(
        0, new Term("floor", BESIDE_COPY, m -> 1), new Term("copy", FROM_COPY, gaps::pooled));
  }

  /** Returns the errors of a level with nothing to compare it with. */
  ErrorEstimate untested() {
    return ofOneLevel(UNTESTED);
  }

  /** Returns the errors of a level that draws no class and keeps all order, which none improves. */
  ErrorEstimate finest() {
    return ofOneLevel(0);
  }

  private ErrorEstimate ofOneLevel(double least, Term... others) {
    Term loose = new Term("looseness", FROM_LOOSENESS_OF_ONE_LEVEL, looseness::pooled);
    return new ErrorEstimate(
        "one level of counted views", m -> floor + least, Lists.asList(loose, others));
  }
}
