package org.macaw.aggregation.internal.levels;

import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.List;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.estimate.ErrorEstimate.Term;
import org.macaw.aggregation.internal.estimate.RelativeGaps;
import org.macaw.automata.internal.model.Measures;

/**
 * Estimates the error of each measure from two indicators: its gap to a coarser level, and its
 * looseness, which is how much it moves when hidden members' classes are guessed more roughly. The
 * distribution of a time has a third, its slowness: how much it moves when hidden members take
 * their mean times in place of their mean rates.
 */
final class LevelErrorEstimate {
  // These three weights are fitted by benchmarks/run calibration --fit.
  private static final double FROM_OWN = 0.44;
  private static final double FROM_FAMILY = 0.28;
  private static final double FROM_LOOSENESS = 0.58;

  /** Two levels can share a small error. A larger looseness counts only along with a gap. */
  private static final double MOST_LOOSENESS_ALONE = 3e-3;

  // So are these, on models whose budget allows only the coarsest level. The first is half its fit,
  // which covers as many held-out values.
  private static final double BESIDE_COPY = 0.008;
  private static final double FROM_COPY = 2.4;

  private static final double FROM_LOOSENESS_OF_ONE_LEVEL = 1.8;

  // These come from models that ask for percentiles. Slowness is above its fit, as few need it.
  private static final double TIME_FROM_GAP = 0.37;
  private static final double TIME_FROM_LOOSENESS = 0.62;
  private static final double TIME_FROM_SLOWNESS = 0.53;
  private static final double TIME_FROM_UNLIKENESS = 0.03;

  /** A far tail depends on rare states, which the iteration leaves less accurate than the rest. */
  private static final double TAIL_FLOOR = 10;

  /** Not fitted, since it concerns models so large that no copy fits, which have no reference. */
  private static final double UNTESTED = 0.05;

  private final Measures measures;
  private final double[] slow;
  private final BitSet times;
  private final boolean grouped;
  private final double[] own;
  private final RelativeGaps looseness;
  private final double floor;

  /** Prepares the estimate for a level; no relative error is taken to be below the floor. */
  LevelErrorEstimate(Measures measures, LevelSolution stage, double floor) {
    this.measures = measures;
    this.floor = floor;
    slow = stage.slow();
    times = measures.readingTimes();
    grouped = stage.views().roleAssignment().level().groups() > 1;
    own = stage.statistics();
    looseness = new RelativeGaps(measures, own, stage.loose());
  }

  /** Returns the errors of a level that improves on one with these statistics. */
  ErrorEstimate above(double[] poorer, LevelSolution coarsest) {
    RelativeGaps gaps = new RelativeGaps(measures, own, poorer);
    ErrorEstimate plain = ofMeans(gaps);
    if (!measures.hasTimes()) {
      return plain;
    }
    RelativeGaps slowness = new RelativeGaps(measures, own, slow);
    // Until groups are split, no gap shows what it costs to draw the members of a queue
    // independently.
    RelativeGaps unlikeness =
        new RelativeGaps(
            measures, coarsest.statistics(), grouped ? coarsest.statistics() : coarsest.slow());
    return new ErrorEstimate(
        "percentiles",
        m -> times.get(m) ? floorOf(m) : plain.relativeError(m),
        List.of(
            new Term("gap", TIME_FROM_GAP, m -> times.get(m) ? gaps.pooled(m) : 0),
            new Term("looseness", TIME_FROM_LOOSENESS, m -> times.get(m) ? looseness.pooled(m) : 0),
            new Term("slowness", TIME_FROM_SLOWNESS, m -> times.get(m) ? slowness.pooled(m) : 0),
            new Term(
                "unlikeness", TIME_FROM_UNLIKENESS, m -> times.get(m) ? unlikeness.pooled(m) : 0)));
  }

  private ErrorEstimate ofMeans(RelativeGaps gaps) {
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

  private double floorOf(int measure) {
    return times.get(measure) ? TAIL_FLOOR * floor : floor;
  }

  private ErrorEstimate ofOneLevel(double least, Term... others) {
    Term loose = new Term("looseness", FROM_LOOSENESS_OF_ONE_LEVEL, looseness::pooled);
    return new ErrorEstimate(
        "one level of counted views", m -> floorOf(m) + least, Lists.asList(loose, others));
  }
}
