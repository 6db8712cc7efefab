package org.macaw.composition.internal.simulation;

import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Statistic;

/** What can be proved where a sample only suggests it. */
final class Certainties {
  private final Series series;

  Certainties(Series series) {
    this.series = series;
  }

  /** Tells whether a statistic's expression has one value in the long run, or its event stops. */
  boolean isConstant(int statistic) {
    return series.measures.statistics().get(statistic) instanceof Statistic.Mean mean
        && !Expressions.readsSharedState(mean.of());
  }
}
