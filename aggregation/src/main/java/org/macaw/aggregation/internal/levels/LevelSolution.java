package org.macaw.aggregation.internal.levels;

import java.util.List;
import org.macaw.aggregation.internal.equations.MeanValueEquations;
import org.macaw.aggregation.internal.equations.StatisticSplit;
import org.macaw.aggregation.internal.stays.StayReader;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.automata.result.Tail;

/**
 * The solution of one level.
 *
 * @param changes how far each iteration moved
 * @param loose the statistics when hidden members' classes are guessed more roughly
 * @param slow the statistics with the times that follow if hidden members take their mean times
 * @param workOnTimes the multiplications that the distributions of stays took
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LevelSolution(
    Views views,
    List<Double> changes,
    double[] statistics,
    double[] loose,
    double[] slow,
    List<Tail> tails,
    long workOnTimes) {

  /** Reads the solved equations of some views, which it then disturbs. */
  static LevelSolution of(
      Views views, MeanValueEquations equations, StatisticSplit observed, StayReader times) {
    List<Double> changes = equations.changes();
    double[] statistics = equations.readings(observed).statistics();
    List<Tail> tails = times.answerWithTails(statistics);
    double[] slow = statistics.clone();
    if (!observed.times().isEmpty() && views.drawsClasses()) {
      equations.slowDown();
      times.answer(slow);
    }
    equations.loosen();
    double[] loose = equations.readings(observed).statistics();
    times.answer(loose);
    return new LevelSolution(views, changes, statistics, loose, slow, tails, times.work());
  }

  /** Tells whether the two remember the same about the classes of hidden members. */
  boolean remembersAsMuchAs(LevelSolution other) {
    return views.roleAssignment().memory().equals(other.views.roleAssignment().memory());
  }
}
