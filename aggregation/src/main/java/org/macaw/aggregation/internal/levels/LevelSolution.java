package org.macaw.aggregation.internal.levels;

import java.util.List;
import org.macaw.aggregation.internal.equations.MeanValueEquations;
import org.macaw.aggregation.internal.equations.StatisticSplit;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.composition.Monitor;

/**
 * The solution of one level.
 *
 * @param changes how far each iteration moved
 * @param loose the statistics when hidden members' classes are guessed more roughly
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LevelSolution(
    Views views, List<Double> changes, double[] statistics, double[] loose) {
  static LevelSolution solve(
      Views views, StatisticSplit observed, double tolerance, Monitor monitor) {
    MeanValueEquations equations = new MeanValueEquations(views);
    equations.solve(tolerance, monitor);
    List<Double> changes = equations.changes();
    double[] statistics = equations.readings(observed).statistics();
    equations.loosen();
    return new LevelSolution(views, changes, statistics, equations.readings(observed).statistics());
  }

  /** Tells whether the two remember the same about the classes of hidden members. */
  boolean remembersAsMuchAs(LevelSolution other) {
    return views.roleAssignment().memory().equals(other.views.roleAssignment().memory());
  }
}
