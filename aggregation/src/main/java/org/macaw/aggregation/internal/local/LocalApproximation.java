package org.macaw.aggregation.internal.local;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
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

  /** A rule over more parts than this leaves no room for a larger view to compare with. */
  private static final int WIDEST_RULE = 7;

  /** The states and transitions of one level: about a second's work, or so much for each view. */
  private static final double MOST_WORK = 1.5e6;

  private static final double MOST_WORK_PER_VIEW = 60_000;

  /** All attempts together may take the work of this many of the largest levels. */
  private static final double MOST_LEVELS = 2;

  private static final double USUAL_ITERATIONS = 40;

  /** Views that are hardly larger than the last would agree with them, and prove nothing. */
  private static final double LEAST_GROWTH = 2.5;

  /** Views that disagree on more probability than this have no common solution. */
  private static final double MOST_MISMATCH = 0.02;

  /**
   * One size of view, solved.
   *
   * @param size the most parts in a view
   * @param beyondCut the share of an unbounded part's mean that its cut may have lost
   */
  record Level(
      int size,
      long states,
      long work,
      int iterations,
      double[] statistics,
      double mismatch,
      double beyondCut) {}

  private final Decomposition model;
  private final Measures measures;
  private final Options options;
  private final ViewSelection selection;
  private final List<Level> levels = new ArrayList<>();
  private @Nullable LocalViews top;
  private double[] errors = {};

  /** The work of all attempts so far, with each iteration as a share of its views. */
  private double spent;

  private LocalApproximation(Decomposition model, Measures measures, Options options) {
    this.model = model;
    this.measures = measures;
    this.options = options;
    selection = new ViewSelection(model, LocalStatistics.jointParts(model, measures.statistics()));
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
    try {
      Decomposition model =
          new Decomposition(checked.components(), checked.measures().statistics());
      return new LocalApproximation(model, checked.measures(), options).refine();
    } catch (RuleViolation violation) {
      // A view can reach joint states that the model cannot, so this proves no error in it.
      throw LocalAssumptions.refusal("in a state of a view, " + violation.getMessage());
    }
  }

  public double[] statistics() {
    return Iterables.getLast(levels).statistics;
  }

  public double relativeError(int measure) {
    return errors[measure];
  }

  public long states() {
    return Iterables.getLast(levels).states;
  }

  public int iterations() {
    return Iterables.getLast(levels).iterations;
  }

  public Explanation explanation() {
    return LocalExplainer.explain(Objects.requireNonNull(top), levels);
  }

  private LocalApproximation refine() {
    if (selection.widest() > WIDEST_RULE) {
      RuleGroup widest =
          Collections.max(model.groups, Comparator.comparingInt(group -> group.parts.length));
      throw LocalAssumptions.refusal(
          "one rule touches "
              + Wording.some(
                  Arrays.stream(widest.parts)
                      .mapToObj(part -> model.parts.get(part).name())
                      .toList())
              + ", and no view can hold so many parts");
    }
    SolveException failure =
        LocalAssumptions.refusal("it has too few parts for views of two sizes");
    boolean refused = false;
    Set<Set<Integer>> before = Set.of();
    for (int size = Math.max(2, selection.widest()); size <= model.parts.size(); size++) {
      List<int[]> sets = selection.views(size);
      Set<Set<Integer>> chosen =
          sets.stream().map(parts -> Set.copyOf(Ints.asList(parts))).collect(Collectors.toSet());
      if (chosen.equals(before)) {
        continue;
      }
      before = chosen;
      double budget = Math.max(MOST_WORK, MOST_WORK_PER_VIEW * sets.size());
      double predicted = levels.isEmpty() ? 0 : predictedWork(sets);
      if (levels.size() > 1
          && (suffices()
              || predicted
                  > Math.max(
                      MOST_WORK / Math.max(1, iterations() / USUAL_ITERATIONS),
                      MOST_WORK_PER_VIEW * sets.size()))) {
        break;
      } else if (!levels.isEmpty()
          && sets.size() > 1
          && predicted < LEAST_GROWTH * Iterables.getLast(levels).work) {
        continue;
      }
      try {
        Level level = solve(size, sets, budget);
        if (!levels.isEmpty()
            && sets.size() > 1
            && 2 * level.work < LEAST_GROWTH * Iterables.getLast(levels).work) {
          // It grew less than predicted, so it takes the place of the last.
          levels.remove(levels.size() - 1);
        }
        levels.add(level);
        errors =
            LocalErrorEstimate.of(
                measures,
                levels,
                selection.mostNeighbours(),
                Objects.requireNonNull(top).borders.isEmpty());
      } catch (SolveException refusal) {
        failure = refused && refusal.reason() == SolveException.Reason.LIMIT ? failure : refusal;
        refused = true;
        if (refusal.reason() == SolveException.Reason.LIMIT) {
          break;
        }
      }
    }
    if (levels.isEmpty()
        || (levels.size() == 1 && !Objects.requireNonNull(top).borders.isEmpty())) {
      throw failure;
    }
    return this;
  }

  private boolean suffices() {
    return MeasureEvaluator.lacking(measures, statistics()).isEmpty()
        && MeasureEvaluator.shownAndNonZero(measures, statistics())
            .allMatch(m -> errors[m] <= options.precision());
  }

  /** Takes the share of its parts' joint states that a view reaches to be as at the last level. */
  private double predictedWork(List<int[]> sets) {
    List<int[]> last =
        Objects.requireNonNull(top).views.stream().map(view -> view.fields.parts).toList();
    double reached = Math.log((double) states() / last.size()) / Math.log(jointStates(last));
    return Math.pow(jointStates(sets), reached)
        * sets.size()
        * Iterables.getLast(levels).work
        / states();
  }

  private double jointStates(List<int[]> sets) {
    return sets.stream()
        .mapToDouble(
            parts ->
                Arrays.stream(parts)
                    .mapToDouble(part -> model.parts.get(part).count())
                    .reduce(1, (a, b) -> a * b))
        .average()
        .orElseThrow();
  }

  private Level solve(int size, List<int[]> sets, double budget) {
    while (true) {
      LocalViews views =
          new LocalViews(
              model,
              sets,
              (long) Math.min(budget, MOST_LEVELS * budget - spent),
              options.monitor());
      int iterations =
          BorderIteration.solve(
              views,
              3e-4 * options.precision(),
              (stage, done) -> {
                spent += views.work / USUAL_ITERATIONS;
                options.monitor().progress(stage, done);
              });
      spent += views.work / 2.0;
      double beyondCut = 0;
      boolean moved = false;
      for (PartStates part : model.parts) {
        part.lastFound = views.distribution(part);
        double lost = part.wasCut ? beyondCut(part, part.lastFound) : 0;
        beyondCut = Math.max(beyondCut, lost);
        if (lost > options.precision() / 5) {
          part.cut += part.cut / 2;
          moved = true;
        }
      }
      if (!moved) {
        Conservation.check(views);
        double mismatch = views.mismatch();
        if (mismatch > MOST_MISMATCH) {
          throw LocalAssumptions.refusal(
              "neighbouring views disagree about the parts that they share");
        }
        top = views;
        return new Level(
            size,
            views.states(),
            views.work,
            iterations,
            LocalStatistics.of(views, measures.statistics()),
            mismatch,
            beyondCut);
      }
    }
  }

  /** Continues the tail geometrically, and returns the share of the mean that this would add. */
  private static double beyondCut(PartStates part, double[] chances) {
    double[] bySize = new double[part.cut + 1];
    double mean = 0;
    for (int state = 0; state < chances.length; state++) {
      bySize[Math.min(part.cut, part.size(state))] += chances[state];
      mean += chances[state] * part.size(state);
    }
    // Blocked moves pile up at the cut itself, so the ratio is taken just before it.
    double ratio = Math.sqrt(bySize[part.cut - 1] / bySize[part.cut - 3]);
    return bySize[part.cut] < 1e-12
        ? 0
        : !(ratio < 1) ? 1 : bySize[part.cut] * (part.cut + 1 / (1 - ratio)) / (1 - ratio) / mean;
  }
}
