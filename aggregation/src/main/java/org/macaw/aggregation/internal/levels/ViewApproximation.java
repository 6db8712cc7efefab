package org.macaw.aggregation.internal.levels;

import java.util.List;
import java.util.Optional;
import org.macaw.aggregation.internal.equations.StatisticSplit;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.aggregation.internal.views.ViewLevel;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;

/** The answer of {@code mac}: the richest level that the precision needs and the budget allows. */
public final class ViewApproximation {
  /** The tolerance of the iteration, as a share of the precision. */
  private static final double TOLERANCE_SHARE = 0.002;

  private static final double LEAST_TOLERANCE = 1e-9;
  private static final double MOST_TOLERANCE = 1e-4;

  /** After more multiplications than this on times, a further level is no longer cheap. */
  private static final long SPARE_WORK_ON_TIMES = 20_000_000;

  private final CheckedModel model;
  private final Options options;
  private final double tolerance;
  private final StatisticSplit observed;
  private final LevelRefinement refinement;
  private final ErrorEstimate errors;

  /** Solves a model, with no level above a budget. */
  public ViewApproximation(CheckedModel model, Options options, Budget most) {
    this.model = model;
    this.options = options;
    tolerance =
        Math.min(MOST_TOLERANCE, Math.max(LEAST_TOLERANCE, TOLERANCE_SHARE * options.precision()));
    StatisticSplit all = new StatisticSplit(model.measures(), true);
    StatisticSplit linear = new StatisticSplit(model.measures(), false);
    boolean byClass = !all.expressions().equals(linear.expressions());
    LevelRefinement first =
        new LevelRefinement(model.components(), all, tolerance, options.monitor());
    boolean fits = first.start(byClass ? Budget.NEEDED.atMost(most) : most);
    observed = fits ? all : linear;
    refinement =
        fits
            ? first
            : new LevelRefinement(model.components(), linear, tolerance, options.monitor());
    if (!fits && !(byClass && refinement.start(most))) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "even the coarsest views of mac are too large: they keep every server, queue length and variable, and count"
              + " apart the classes that differ in priorities, guards or phases. Use simulate"
              + (Double.isFinite(most.work())
                  ? ", or name the method mac to allow larger views"
                  : ""));
    }
    for (List<ViewLevel> rung : LevelRefinement.RUNGS) {
      if (!refinement.refine(rung, nextBudget().atMost(most))) {
        break;
      }
    }
    errors = compared().orElseGet(() -> extrapolated(most.less(refinement.spent())));
  }

  /** Returns the levels solved, coarsest first. The last gives the answer. */
  public List<LevelSolution> stages() {
    return refinement.stages();
  }

  public LevelSolution top() {
    return refinement.top();
  }

  public ErrorEstimate errors() {
    return errors;
  }

  private Budget nextBudget() {
    if (isGoodEnough()) {
      return top().workOnTimes() > SPARE_WORK_ON_TIMES ? Budget.NONE : Budget.SPARE;
    } else if (!model.measures().hasTimes()) {
      return Budget.NEEDED;
    }
    // Without a second level, a time has no estimate and is refused.
    return stages().isEmpty() || compared().isEmpty() ? Budget.FIRST : Budget.NEEDED_FOR_TIMES;
  }

  private boolean isGoodEnough() {
    return !stages().isEmpty() && compared().map(this::areWithinPrecision).orElse(false);
  }

  private boolean areWithinPrecision(ErrorEstimate estimates) {
    return MeasureEvaluator.shownAndNonZero(model.measures(), top().statistics())
        .noneMatch(m -> estimates.relativeError(m) > options.precision());
  }

  /** Estimates the errors by comparing solved levels, or returns nothing if none is comparable. */
  private Optional<ErrorEstimate> compared() {
    LevelErrorEstimate estimate = new LevelErrorEstimate(model.measures(), top(), tolerance);
    Optional<LevelSolution> poorer = refinement.poorer();
    if (top().views().drawsClasses()) {
      return poorer.map(stage -> estimate.above(stage.statistics(), stages().get(0)));
    } else if (!top().views().forgetsOrder()) {
      return Optional.of(estimate.finest());
    }
    return stages().size() < 2
        ? Optional.empty()
        : Optional.of(
            estimate.above(stages().get(stages().size() - 2).statistics(), stages().get(0)));
  }

  private ErrorEstimate extrapolated(Budget most) {
    if (model.measures().hasTimes()) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "only its coarsest views are small enough, and they cannot tell how far off a time is");
    }
    LevelErrorEstimate estimate = new LevelErrorEstimate(model.measures(), top(), tolerance);
    if (!top().views().drawsClasses()) {
      // The view forgets the order of a queue, and no second level tells what that costs.
      return estimate.untested();
    }
    return ScaledModel.predict(
            model.components(), observed, top().statistics(), tolerance, most, options.monitor())
        .map(estimate::below)
        .orElseGet(estimate::untested);
  }
}
