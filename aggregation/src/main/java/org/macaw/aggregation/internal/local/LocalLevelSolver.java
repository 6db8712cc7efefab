package org.macaw.aggregation.internal.local;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.stays.StayReader;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.result.Tail;
import org.macaw.composition.Options;

/**
 * Solves the views of one size, in the long run or at given times, and moves the cuts of unbounded
 * parts until they lose little. It counts the work of all its attempts.
 */
final class LocalLevelSolver {
  static final double USUAL_ITERATIONS = 40;

  /** All attempts together may take the work of this many of the largest levels. */
  private static final double MOST_LEVELS = 2;

  /** Views that disagree on more probability than this have no common solution. */
  private static final double MOST_MISMATCH = 0.02;

  /** The multiplications for the distributions of one level, which is a few seconds. */
  private static final double MOST_WORK_ON_TIMES = 1e9;

  private static final double SLOW_PACE = 0.5;

  final Decomposition model;
  final Measures measures;
  final Options options;
  final @Nullable SharedViews shared;

  /** The times asked for, of which the long run has none. */
  final double[] times;

  private final List<TimeQuestion> questions;
  private @Nullable LocalViews top;

  /** The work of all attempts so far, with each iteration as a share of its views. */
  private double spent;

  LocalLevelSolver(
      CheckedModel checked, Options options, double[] times, @Nullable SharedViews shared) {
    measures = checked.measures();
    questions = TimeQuestion.all(measures);
    questions.forEach(question -> LocalStay.check(question, checked.components()));
    model = new Decomposition(checked.components(), measures.statistics());
    if (!questions.isEmpty()
        && model.parts.stream().anyMatch(part -> part.cut < Integer.MAX_VALUE)) {
      throw LocalAssumptions.refusal(
          "they cut a queue that has no capacity, and the tail of a time with it");
    }
    this.options = options;
    this.times = times;
    this.shared = shared;
  }

  /** Returns the views of the last level that was solved. */
  LocalViews top() {
    return Objects.requireNonNull(top);
  }

  /** Solves the views of some sets of parts, or fails if they take more work than a budget. */
  LocalLevel solve(int size, List<int[]> sets, double budget) {
    while (true) {
      long mostWork = (long) Math.min(budget, MOST_LEVELS * budget - spent);
      Optional<LocalLevel> level =
          times.length == 0 ? inLongRun(size, sets, mostWork) : atTimes(size, sets, mostWork);
      if (level.isPresent()) {
        return level.get();
      }
    }
  }

  /** Returns nothing if a cut had to move. */
  private Optional<LocalLevel> inLongRun(int size, List<int[]> sets, long mostWork) {
    LongRunViews solved = LongRunViews.solve(model, sets, mostWork, options, shared, top);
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
        accept(size, views, solved.iterations(), statistics, views.mismatch(), lost, List.of()));
  }

  private Optional<LocalLevel> atTimes(int size, List<int[]> sets, long mostWork) {
    LocalViews views = new LocalViews(model, sets, mostWork, options.monitor());
    spent += views.work;
    Conservation.check(views);
    TimeCourse course = new TimeCourse(views, measures, times, options);
    if (widenCuts(course.beyondCuts)) {
      return Optional.empty();
    }
    TimeCourse.Moment last = Iterables.getLast(course.moments);
    return Optional.of(
        accept(
            size,
            views,
            course.iterations(),
            last.statistics(),
            last.mismatch(),
            course.beyondCuts,
            course.moments));
  }

  private StayReader stays(LocalViews views, double pace) {
    return new StayReader(
        questions,
        question -> LocalStay.of(views, question, pace),
        MOST_WORK_ON_TIMES,
        false,
        options.monitor());
  }

  private boolean widenCuts(double[] lost) {
    List<PartStates> tight =
        model.parts.stream().filter(part -> lost[part.index] > options.precision() / 5).toList();
    tight.forEach(PartStates::widenCut);
    return !tight.isEmpty();
  }

  private LocalLevel accept(
      int size,
      LocalViews views,
      int iterations,
      double[] statistics,
      double mismatch,
      double[] lost,
      List<TimeCourse.Moment> moments) {
    if (mismatch > MOST_MISMATCH) {
      throw LocalAssumptions.refusal("neighbouring views disagree about the parts that they share");
    }
    List<Tail> tails = stays(views, 1).answerWithTails(statistics);
    double[] slow = statistics.clone();
    if (!views.borders.isEmpty()) {
      stays(views, SLOW_PACE).answer(slow);
    }
    top = views;
    return new LocalLevel(
        size,
        views.states(),
        views.work,
        iterations,
        statistics,
        mismatch,
        Races.unresolved(views),
        model.order.mixing(model.parts),
        Arrays.stream(lost).max().orElse(0),
        moments,
        tails,
        slow);
  }
}
