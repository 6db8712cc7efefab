package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.macaw.aggregation.internal.layers.Routine;
import org.macaw.aggregation.internal.layers.RoutineStep;

/**
 * How long a request holds a server, before and after the reply.
 *
 * @param lingering the probability that the server goes on working after the reply
 */
record HoldingTime(Moments early, Moments late, double lingering) {
  static final HoldingTime NONE = new HoldingTime(Moments.ZERO, Moments.ZERO, 0);

  /** Finds it for a routine, as if the times of its steps were independent. */
  static HoldingTime of(Routine routine, Function<RoutineStep, Moments> times, double lingering) {
    List<RoutineStep> steps = routine.steps();
    int size = steps.size();
    Moments[] own = new Moments[size];
    Arrays.setAll(own, i -> times.apply(steps.get(i)));
    double[] gains = new double[size];
    Arrays.setAll(gains, i -> own[i].mean());
    double[] after = afterwards(routine, gains);
    Arrays.setAll(gains, i -> own[i].second() + 2 * own[i].mean() * after[i]);
    double[] squareAfter = afterwards(routine, gains);
    Moments early = Moments.ZERO;
    Moments late = Moments.ZERO;
    for (int i = 0; i < size; i++) {
      double cube =
          own[i].third() + 3 * (own[i].second() * after[i] + own[i].mean() * squareAfter[i]);
      Moments gain = new Moments(own[i].mean(), gains[i], cube);
      if (routine.isEarly(i)) {
        early = early.plus(routine.visits(i), gain);
      } else {
        late = late.plus(routine.visits(i), gain);
      }
    }
    return new HoldingTime(early, late, late.mean() > 0 ? lingering : 0);
  }

  /** Returns the probability that a routine goes on after it lets its caller go. */
  static double lingering(Routine routine) {
    double lingering = 0;
    for (int i = 0; i < routine.steps().size(); i++) {
      for (RoutineStep.Edge edge : routine.steps().get(i).edges()) {
        if (edge.target() != RoutineStep.END && !routine.continuesPhase(i, edge)) {
          lingering += routine.visits(i) * edge.probability();
        }
      }
    }
    return Math.min(1, lingering);
  }

  /** Returns the expected gains that follow each step in its phase. */
  private static double[] afterwards(Routine routine, double[] gains) {
    double[] sums = routine.toEndOfPhase(gains);
    Arrays.setAll(sums, i -> Math.max(0, sums[i] - gains[i]));
    return sums;
  }

  double mean() {
    return early.mean() + late.mean();
  }

  Moments whole() {
    return early.then(late);
  }

  /** Returns the late time where there is one. */
  Moments lateIfAny() {
    return Moments.ZERO.plus(1 / lingering, late);
  }

  /** Adds a part of a mixture. */
  HoldingTime plus(double share, HoldingTime other) {
    return new HoldingTime(
        early.plus(share, other.early),
        late.plus(share, other.late),
        lingering + share * other.lingering);
  }
}
