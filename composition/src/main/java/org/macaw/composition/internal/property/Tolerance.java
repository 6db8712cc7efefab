package org.macaw.composition.internal.property;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.chain.Observations;
import org.macaw.numerics.internal.uniformisation.TransientDistribution;

/** Says how exact a distribution must be for its means, variances and rates to be right to 1e-8. */
final class Tolerance {
  private final Observations observations;
  private final double[] largest;

  /** Takes the statistics that the chain was built for. */
  Tolerance(Observations observations, List<Statistic> statistics) {
    this.observations = observations;
    largest = new double[statistics.size()];
    for (int s = 0; s < largest.length; s++) {
      DoubleSummaryStatistics column = Arrays.stream(observations.column(s)).summaryStatistics();
      largest[s] =
          statistics.get(s) instanceof Statistic.Variance
              ? Math.pow(column.getMax() - column.getMin(), 2)
              : Math.max(column.getMax(), -column.getMin());
    }
  }

  /** Returns how much misplaced probability they can bear. */
  double bearable(double[] distribution) {
    double[] values = observations.statistics(distribution);
    double bearable = Double.POSITIVE_INFINITY;
    for (int s = 0; s < largest.length; s++) {
      // A state without a finite value spoils the statistic however unlikely it is.
      double bound = Double.isFinite(largest[s]) ? largest[s] : Double.MAX_VALUE;
      bearable = Math.min(bearable, TransientDistribution.bearable(values[s], bound));
    }
    return bearable;
  }
}
