package org.macaw.aggregation.internal.local;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;

/**
 * The views of one size, solved for the long run.
 *
 * @param accelerated those of the iterations that used secants
 */
record LongRunViews(LocalViews views, int iterations, int accelerated) {
  private static final double TOLERANCE_PER_PRECISION = 3e-4;

  /**
   * Starts from the views of the last point of a sweep if they fit. Otherwise it builds them, and
   * starts from the solution of smaller ones if there are any.
   */
  static LongRunViews solve(
      Decomposition model,
      List<int[]> sets,
      long mostWork,
      Options options,
      @Nullable SharedViews shared,
      @Nullable LocalViews smaller) {
    if (shared == null) {
      return afresh(model, sets, mostWork, options, smaller);
    }
    SharedViews.Key key = new SharedViews.Key(model, sets);
    LocalViews known = shared.take(key, model);
    LongRunViews solved;
    if (known != null && known.work > mostWork) {
      throw LocalViews.tooLarge();
    }
    try {
      solved =
          known == null
              ? afresh(model, sets, mostWork, options, smaller)
              : iterate(known, true, options);
    } catch (SolveException failure) {
      if (known == null) {
        throw failure;
      }
      // A poor start must not cost a point the answer that it would get by itself.
      solved = afresh(model, sets, mostWork, options, smaller);
    }
    shared.keep(key, solved.views);
    return solved;
  }

  private static LongRunViews afresh(
      Decomposition model,
      List<int[]> sets,
      long mostWork,
      Options options,
      @Nullable LocalViews smaller) {
    LocalViews views = new LocalViews(model, sets, mostWork, options.monitor());
    Conservation.check(views);
    views.requireOneLongRun();
    if (smaller != null) {
      FirstGuess.improve(views, smaller);
    }
    return iterate(views, false, options);
  }

  private static LongRunViews iterate(LocalViews views, boolean close, Options options) {
    int[] accelerated = {0};
    int iterations =
        BorderIteration.solve(
            views,
            close,
            TOLERANCE_PER_PRECISION * options.precision(),
            (stage, done) -> {
              accelerated[0]++;
              options.monitor().progress(stage, done);
            });
    views.requireMotion();
    return new LongRunViews(views, iterations, accelerated[0]);
  }
}
