package org.macaw.composition.internal.uniformisation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.chain.Observations;

/** Reads the means, variances and rates of a chain at each time, each right to 1e-8 of itself. */
public final class StatisticsReader implements Evolution.Reader {
  private final Observations observations;
  private final double[] largest;
  private final double[][] values;

  /** Takes the statistics that the chain was built for, and the number of times. */
  public StatisticsReader(Observations observations, List<Statistic> statistics, int times) {
    this.observations = observations;
    values = new double[times][];
    largest = new double[statistics.size()];
    for (int s = 0; s < largest.length; s++) {
      DoubleSummaryStatistics column = Arrays.stream(observations.column(s)).summaryStatistics();
      largest[s] =
          statistics.get(s) instanceof Statistic.Variance
              ? Math.pow(column.getMax() - column.getMin(), 2)
              : Math.max(column.getMax(), -column.getMin());
    }
  }

  @Override
  public double read(int index, double[] distribution) {
    values[index] = observations.statistics(distribution);
    double bearable = Double.POSITIVE_INFINITY;
    for (int s = 0; s < largest.length; s++) {
      // A state without a finite value spoils the statistic however unlikely it is.
      double bound = Double.isFinite(largest[s]) ? largest[s] : Double.MAX_VALUE;
      bearable = Math.min(bearable, Evolution.bearable(values[index][s], bound));
    }
    return bearable;
  }

  /** Returns every statistic at the time with this position. */
  public double[] at(int index) {
    return values[index];
  }
}
