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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Explanation;
import org.macaw.composition.internal.formula.RuleViolation;

/**
 * Chooses the sizes of view to solve: larger and larger ones, until the estimated error meets the
 * precision or the views outgrow their budget.
 */
final class SizeRefinement {
  /** A rule over more parts than this leaves no room for a larger view to compare with. */
  private static final int WIDEST_RULE = 7;

  /** The states and transitions of one level: about a second's work, or so much for each view. */
  private static final double MOST_WORK = 1.5e6;

  private static final double MOST_WORK_PER_VIEW = 60_000;

  /** The second level may have more, since there is no answer without it. */
  private static final double NEEDED_WORK_PER_VIEW = 250_000;

  private static final double MOST_NEEDED_WORK = 2e7;

  /** A level at given times may take as long as this many of the largest in the long run. */
  private static final double LONG_RUNS_FOR_TIMES = 5;

  /** Views that are hardly larger than the last would agree with them, and prove nothing. */
  private static final double LEAST_GROWTH = 2.5;

  /** A further level seldom divides the estimated error by more than this. */
  private static final double MOST_GAIN = 8;

  /** Views with so few states fail at little cost, and often where larger ones converge. */
  private static final double FEW_STATES = 10_000;

  private final LocalLevelSolver solver;
  private final Decomposition model;
  private final Measures measures;
  private final ViewSelection selection;
  private final List<LocalLevel> levels = new ArrayList<>();

  /** The views of the last level. */
  private @Nullable LocalViews top;

  /** The share of the usual budgets that it has. */
  private final double effort;

  /** Solves the levels, or fails if too few of them can be solved to estimate an error. */
  SizeRefinement(LocalLevelSolver solver, double effort) {
    this.solver = solver;
    this.effort = effort;
    model = solver.model;
    measures = solver.measures;
    selection = new ViewSelection(model, LocalStatistics.jointParts(model, measures.statistics()));
    refine();
  }

  LocalLevel last() {
    return Iterables.getLast(levels);
  }

  ErrorEstimate errors() {
    return errorsOf(levels);
  }

  /** Returns the errors of the views at one of the times, without those of the steps. */
  ErrorEstimate errorsAt(int time) {
    return errorsOf(levels.stream().map(level -> level.at(time)).toList());
  }

  Explanation explanation() {
    return LocalExplainer.explain(views(), levels);
  }

  private void refine() {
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

      double predicted = levels.isEmpty() ? 0 : predictedWork(sets);
      if (levels.size() > 1
          && (isWithin(solver.options.precision())
              || predicted > affordableWork(sets.size())
              || isInVain(predicted))) {
        break;
      } else if (!levels.isEmpty() && sets.size() > 1 && predicted < LEAST_GROWTH * last().work()) {
        continue;
      }
      try {
        LocalLevel level = solver.solve(size, sets, budget(sets.size(), predicted));
        if (!levels.isEmpty()
            && sets.size() > 1
            && 2 * level.work() < LEAST_GROWTH * last().work()) {
          // It grew less than predicted, so it takes the place of the last.
          levels.remove(levels.size() - 1);
        }
        levels.add(level);
        top = solver.top();
      } catch (SolveException refusal) {
        failure = refused && refusal.reason() == SolveException.Reason.LIMIT ? failure : refusal;
        refused = true;
        if (refusal.reason() == SolveException.Reason.LIMIT
            || (effort < 1
                && refusal.reason() == SolveException.Reason.NO_CONVERGENCE
                && selection.jointStates(sets) * sets.size() > FEW_STATES)) {
          break;
        }
      } catch (RuleViolation violation) {
        failure = LocalAssumptions.strayState(violation);
        refused = true;
        // Larger views may share all the parts that change a count, but not if it is a hub.
        if (selection.mostNeighbours() > WIDEST_RULE) {
          break;
        }
      }
    }
    if (levels.size() == 1 && failure.reason() == SolveException.Reason.LIMIT) {
      addLevelBelow();
    }
    if (levels.isEmpty() || (levels.size() == 1 && !views().borders.isEmpty())) {
      throw failure;
    }
  }

  /**
   * Gives a single level another to be compared with, whose views part the queues from their
   * servers. Those are far rougher, and are never the answer.
   */
  private void addLevelBelow() {
    ViewSelection rough = ViewSelection.unbundled(model);
    if (rough.widest() < selection.widest()) {
      int size = selection.widest() - 1;
      try {
        levels.add(
            0, solver.solve(size, rough.views(size), Math.max(MOST_WORK, (double) last().work())));
      } catch (SolveException | RuleViolation unsolved) {
        // The single level is then refused, for the reason that it stayed single.
      }
    }
  }

  private LocalViews views() {
    return Objects.requireNonNull(top);
  }

  private ErrorEstimate errorsOf(List<LocalLevel> solved) {
    return LocalErrorEstimate.of(
        measures, solved, selection.mostNeighbours(), views().borders.isEmpty());
  }

  private double budget(int views, double predicted) {
    double usual = Math.max(effort * MOST_WORK, MOST_WORK_PER_VIEW * views);
    double needed = Math.min(NEEDED_WORK_PER_VIEW * views, MOST_NEEDED_WORK);
    return levels.size() == 1 && effort >= 1 && solver.times.length == 0 && predicted <= needed
        ? Math.max(usual, needed)
        : usual;
  }

  /** When another method waits, a costly level is solved only if it may reach the precision. */
  private boolean isInVain(double work) {
    return effort < 1
        && work > effort * MOST_WORK
        && !isWithin(MOST_GAIN * solver.options.precision());
  }

  private boolean isWithin(double error) {
    return solver.times.length == 0
        ? isWithin(error, last().statistics(), errors())
        : IntStream.range(0, solver.times.length)
            .allMatch(t -> isWithin(error, last().at(t).statistics(), errorsAt(t)));
  }

  private boolean isWithin(double error, double[] statistics, ErrorEstimate estimate) {
    return MeasureEvaluator.lacking(measures, statistics).isEmpty()
        && MeasureEvaluator.shownAndNonZero(measures, statistics)
            .allMatch(m -> estimate.relativeError(m) <= error);
  }

  /** In a sweep the iterations depend on the point before, so they must not decide the size. */
  private double affordableWork(int views) {
    double slowness =
        solver.shared == null
            ? Math.max(1, last().iterations() / LocalLevelSolver.USUAL_ITERATIONS)
            : 1;
    return solver.times.length == 0
        ? Math.max(effort * MOST_WORK / slowness, MOST_WORK_PER_VIEW * views)
        : Math.max(MOST_WORK, MOST_WORK_PER_VIEW * views)
            * Math.min(1, LONG_RUNS_FOR_TIMES / slowness);
  }

  /** Takes the share of its parts' joint states that a view reaches to be as at the last level. */
  private double predictedWork(List<int[]> sets) {
    List<int[]> before = views().views.stream().map(view -> view.fields.parts).toList();
    double reached =
        Math.log((double) last().states() / before.size())
            / Math.log(selection.jointStates(before));
    return Math.pow(selection.jointStates(sets), reached)
        * sets.size()
        * last().work()
        / last().states();
  }
}
