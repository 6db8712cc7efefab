package org.macaw.aggregation.internal.local;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Tail;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.formula.RuleViolation;

/**
 * Approximates a model of many parts by local views, of more and more parts each, until the
 * estimated error meets the precision or the views outgrow their budget.
 *
 * <p>It is the tagged set of Petriu and Woodside, with the rest of the model acting on its border
 * at mean rates. For one size of view, the cost of an iteration is linear in the parts. An
 * iteration stops when no probability changes by more than 0.0003 times the precision, on the scale
 * of its square root.
 */
public final class LocalApproximation {

  private final Measures measures;
  private final SizeRefinement sizes;

  private LocalApproximation(Measures measures, SizeRefinement sizes) {
    this.measures = measures;
    this.sizes = sizes;
  }

  /** Returns the number of a model's parts that can change. */
  public static long changingParts(Components all) {
    return all.queues().size()
        + all.variables().size()
        + all.automata().stream().filter(automaton -> !Decomposition.isConstant(automaton)).count();
  }

  /**
   * Solves a model.
   *
   * @throws SolveException if local views do not apply, are too large or do not converge
   */
  public static LocalApproximation of(CheckedModel checked, Options options) {
    return of(checked, options, null, 1);
  }

  /**
   * Solves one of many models that may differ only in their rates, if views are shared.
   *
   * @param effort the share of the usual budgets that it has
   */
  public static LocalApproximation of(
      CheckedModel checked, Options options, @Nullable SharedViews shared, double effort) {
    return run(checked, options, new double[0], shared, effort);
  }

  /** Follows a model from its initial state through distinct, rising times. */
  public static LocalApproximation at(double[] times, CheckedModel checked, Options options) {
    return run(checked, options, times, null, 1);
  }

  private static LocalApproximation run(
      CheckedModel checked,
      Options options,
      double[] times,
      @Nullable SharedViews shared,
      double effort) {
    try {
      return new LocalApproximation(
          checked.measures(),
          new SizeRefinement(new LocalLevelSolver(checked, options, times, shared), effort));
    } catch (RuleViolation violation) {
      throw LocalAssumptions.strayState(violation);
    }
  }

  public double[] statistics() {
    return sizes.last().statistics();
  }

  public ErrorEstimate errors() {
    return sizes.errors();
  }

  /** Returns the statistics at one of the times. */
  public double[] statisticsAt(int time) {
    return sizes.last().moments().get(time).statistics();
  }

  /** Returns the absolute errors of the measures there, from the views and from the steps. */
  public double[] errorsAt(int time) {
    double[] values = MeasureEvaluator.values(measures, statisticsAt(time));
    ErrorEstimate ofViews = sizes.errorsAt(time);
    double[] steps = sizes.last().moments().get(time).stepErrors();
    Arrays.setAll(values, m -> ofViews.relativeError(m) * Math.abs(values[m]) + steps[m]);
    return values;
  }

  public List<Tail> tails() {
    return sizes.last().tails();
  }

  public long states() {
    return sizes.last().states();
  }

  public int iterations() {
    return sizes.last().iterations();
  }

  public Explanation explanation() {
    return sizes.explanation();
  }
}
