package org.macaw.numerics.internal.longrun;

import java.util.ArrayList;
import java.util.List;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;

/**
 * Multilevel aggregation (Horton and Leutenegger 1994). Sweeps settle neighbouring states, and ever
 * coarser chains move probability over long distances and through bottlenecks. A cycle costs about
 * as much as {@link #SWEEPS_PER_CYCLE} sweeps.
 */
final class Multilevel {
  static final int SWEEPS_PER_CYCLE = 16;

  private static final int COARSEST_STATES = 24;

  /** A coarser chain gets two cycles when it is at most this share of the finer. */
  private static final double TWICE_BELOW = 0.4;

  private final RateMatrix finest;
  private final List<AggregatedChain> levels = new ArrayList<>();

  /** Groups the states by the flows under an estimate of the distribution. */
  Multilevel(RateMatrix inflows, double[] estimate) {
    finest = inflows;
    RateMatrix chain = inflows;
    double[] probabilities = estimate;
    while (chain.states() > COARSEST_STATES) {
      AggregatedChain level =
          new AggregatedChain(chain, PairwiseAggregation.quartets(chain, probabilities));
      double[] totals = level.totals(probabilities);
      chain = level.coarsen(chain, probabilities, totals);
      probabilities = totals;
      levels.add(level);
    }
  }

  /** Improves an estimate in place. */
  void cycle(GaussSeidel sweeps, double[] probabilities) {
    cycle(0, finest, sweeps, probabilities);
  }

  private void cycle(int depth, RateMatrix inflows, GaussSeidel sweeps, double[] probabilities) {
    if (depth == levels.size()) {
      System.arraycopy(eliminate(inflows), 0, probabilities, 0, probabilities.length);
      return;
    }
    sweeps.forward(probabilities);
    sweeps.backward(probabilities);
    AggregatedChain level = levels.get(depth);
    double[] totals = level.totals(probabilities);
    RateMatrix coarse = level.coarsen(inflows, probabilities, totals);
    GaussSeidel coarseSweeps = new GaussSeidel(coarse);
    double[] improved = totals.clone();
    cycle(depth + 1, coarse, coarseSweeps, improved);
    if (depth + 1 < levels.size() && coarse.transitions() < TWICE_BELOW * inflows.transitions()) {
      cycle(depth + 1, coarse, coarseSweeps, improved);
    }
    level.rescale(probabilities, totals, improved);
    sweeps.forward(probabilities);
    sweeps.backward(probabilities);
  }

  private static double[] eliminate(RateMatrix inflows) {
    StatePartition oneStage = new StatePartition(new int[inflows.states()], 1);
    return GthElimination.solve(inflows.transposed(), inflows, oneStage, Progress.SILENT)
        .toDoubles();
  }
}
