package org.macaw.aggregation.internal.local;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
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

  /** A level at given times may take as long as this many of the largest in the long run. */
  private static final double LONG_RUNS_FOR_TIMES = 5;

  /** Views that are hardly larger than the last would agree with them, and prove nothing. */
  private static final double LEAST_GROWTH = 2.5;

  /** Views that disagree on more probability than this have no common solution. */
  private static final double MOST_MISMATCH = 0.02;

  /**
   * One size of view, solved.
   *
   * @param size the most parts in a view
   * @param mismatch the error that no difference between sizes shows: that between neighbouring
   *     views, and that of the order which they forget
   * @param beyondCut the share of an unbounded part's mean that its cut may have lost
   */
  record Level(
      int size,
      long states,
      long work,
      int iterations,
      double[] statistics,
      double mismatch,
      double beyondCut) {
    Level at(TimeCourse.Moment moment, double orderError) {
      return new Level(
          size,
          states,
          work,
          iterations,
          moment.statistics(),
          moment.mismatch() + orderError,
          moment.beyondCut());
    }
  }

  private final Decomposition model;
  private final Measures measures;
  private final Options options;
  private final ViewSelection selection;
  private final @Nullable SharedViews shared;

  /** The times asked for, of which the long run has none, and the solutions by size of view. */
  private final double[] times;

  private final Map<Integer, TimeCourse> courses = new HashMap<>();

  private final List<Level> levels = new ArrayList<>();
  private @Nullable LocalViews top;
  private @Nullable ErrorEstimate errors;

  /** The work of all attempts so far, with each iteration as a share of its views. */
  private double spent;

  /** The share of the usual budgets that it has. */
  private final double effort;

  private LocalApproximation(
      Decomposition model,
      Measures measures,
      Options options,
      double[] times,
      @Nullable SharedViews shared,
      double effort) {
    this.times = times;
    this.shared = shared;
    this.effort = effort;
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
      Decomposition model =
          new Decomposition(checked.components(), checked.measures().statistics());
      return new LocalApproximation(model, checked.measures(), options, times, shared, effort)
          .refine();
    } catch (RuleViolation violation) {
      // A view can reach joint states that the model cannot, so this proves no error in it.
      throw LocalAssumptions.refusal("in a state of a view, " + violation.getMessage());
    }
  }

  public double[] statistics() {
    return Iterables.getLast(levels).statistics;
  }

  public ErrorEstimate errors() {
    return Objects.requireNonNull(errors);
  }

  /** Returns the statistics at one of the times. */
  public double[] statisticsAt(int time) {
    return moment(Iterables.getLast(levels), time).statistics();
  }

  /** Returns the absolute errors of the measures there, from the views and from the steps. */
  public double[] errorsAt(int time) {
    double[] values = MeasureEvaluator.values(measures, statisticsAt(time));
    ErrorEstimate ofViews = errorsOfViewsAt(time);
    double[] steps = moment(Iterables.getLast(levels), time).stepErrors();
    Arrays.setAll(values, m -> ofViews.relativeError(m) * Math.abs(values[m]) + steps[m]);
    return values;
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
      double budget = Math.max(effort * MOST_WORK, MOST_WORK_PER_VIEW * sets.size());
      double predicted = levels.isEmpty() ? 0 : predictedWork(sets);
      if (levels.size() > 1 && (suffices() || predicted > affordableWork(sets.size()))) {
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
        errors = errorsOf(levels);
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

  private ErrorEstimate errorsOf(List<Level> solved) {
    return LocalErrorEstimate.of(
        measures,
        solved,
        selection.mostNeighbours(),
        Objects.requireNonNull(top).borders.isEmpty());
  }

  private ErrorEstimate errorsOfViewsAt(int time) {
    return errorsOf(
        levels.stream()
            .map(level -> level.at(moment(level, time), model.order.error(model.parts)))
            .toList());
  }

  private TimeCourse.Moment moment(Level level, int time) {
    return Objects.requireNonNull(courses.get(level.size)).moments.get(time);
  }

  private boolean suffices() {
    return times.length == 0
        ? suffice(statistics(), errors())
        : IntStream.range(0, times.length)
            .allMatch(t -> suffice(statisticsAt(t), errorsOfViewsAt(t)));
  }

  private boolean suffice(double[] statistics, ErrorEstimate estimate) {
    return MeasureEvaluator.lacking(measures, statistics).isEmpty()
        && MeasureEvaluator.shownAndNonZero(measures, statistics)
            .allMatch(m -> estimate.relativeError(m) <= options.precision());
  }

  /** In a sweep the iterations depend on the point before, so they must not decide the size. */
  private double affordableWork(int views) {
    double slowness = shared == null ? Math.max(1, iterations() / USUAL_ITERATIONS) : 1;
    return times.length == 0
        ? Math.max(effort * MOST_WORK / slowness, MOST_WORK_PER_VIEW * views)
        : Math.max(MOST_WORK, MOST_WORK_PER_VIEW * views)
            * Math.min(1, LONG_RUNS_FOR_TIMES / slowness);
  }

  /** Takes the share of its parts' joint states that a view reaches to be as at the last level. */
  private double predictedWork(List<int[]> sets) {
    List<int[]> last =
        Objects.requireNonNull(top).views.stream().map(view -> view.fields.parts).toList();
    double reached =
        Math.log((double) states() / last.size()) / Math.log(selection.jointStates(last));
    return Math.pow(selection.jointStates(sets), reached)
        * sets.size()
        * Iterables.getLast(levels).work
        / states();
  }

  private Level solve(int size, List<int[]> sets, double budget) {
    while (true) {
      long mostWork = (long) Math.min(budget, MOST_LEVELS * budget - spent);
      Optional<Level> level =
          times.length == 0 ? inLongRun(size, sets, mostWork) : atTimes(size, sets, mostWork);
      if (level.isPresent()) {
        return level.get();
      }
    }
  }

  /** Returns nothing if a cut had to move. */
  private Optional<Level> inLongRun(int size, List<int[]> sets, long mostWork) {
    LongRunViews solved = LongRunViews.solve(model, sets, mostWork, options, shared);
    LocalViews views = solved.views();
    spent += views.work * (0.5 + (shared == null ? solved.accelerated() / USUAL_ITERATIONS : 0.5));
    double[] lost = new double[model.parts.size()];
    for (PartStates part : model.parts) {
      part.lastFound = views.distribution(part);
      lost[part.index] = part.beyondCut(part.lastFound);
    }
    if (widenCuts(lost)) {
      return Optional.empty();
    }

    double[] statistics = LocalStatistics.of(views, measures.statistics());
    return Optional.of(
        accept(size, views, solved.iterations(), statistics, views.mismatch(), lost));
  }

  private Optional<Level> atTimes(int size, List<int[]> sets, long mostWork) {
    LocalViews views = new LocalViews(model, sets, mostWork, options.monitor());
    spent += views.work;
    Conservation.check(views);
    TimeCourse course = new TimeCourse(views, measures, times, options);
    if (widenCuts(course.beyondCuts)) {
      return Optional.empty();
    }
    courses.put(size, course);
    TimeCourse.Moment last = Iterables.getLast(course.moments);
    return Optional.of(
        accept(
            size,
            views,
            course.iterations(),
            last.statistics(),
            last.mismatch(),
            course.beyondCuts));
  }

  private boolean widenCuts(double[] lost) {
    List<PartStates> tight =
        model.parts.stream().filter(part -> lost[part.index] > options.precision() / 5).toList();
    tight.forEach(PartStates::widenCut);
    return !tight.isEmpty();
  }

  private Level accept(
      int size,
      LocalViews views,
      int iterations,
      double[] statistics,
      double mismatch,
      double[] lost) {
    if (mismatch > MOST_MISMATCH) {
      throw LocalAssumptions.refusal("neighbouring views disagree about the parts that they share");
    }
    top = views;
    return new Level(
        size,
        views.states(),
        views.work,
        iterations,
        statistics,
        mismatch + model.order.error(model.parts),
        Arrays.stream(lost).max().orElse(0));
  }
}
