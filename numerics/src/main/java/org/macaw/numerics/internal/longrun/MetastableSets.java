package org.macaw.numerics.internal.longrun;

import java.util.Optional;
import org.macaw.numerics.internal.matrix.DisjointSets;
import org.macaw.numerics.internal.matrix.ParallelLoop;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;

/**
 * Finds the sets of states that a chain seldom moves between, whether rare transitions or a valley
 * of unlikely states keeps them apart. Sweeps barely shift probability from one such well to
 * another, so a wrong split between them looks converged.
 *
 * <p>States are visited from the busiest down, as water would drain from a landscape, and two sets
 * merge unless the flow that joins them is far below the peak of both.
 */
final class MetastableSets {
  static final double BOTTLENECK = 1e-2;

  private static final int EXPONENTS = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;

  private MetastableSets() {}

  /** Returns the wells under an estimate of the distribution, if there are several. */
  static Optional<StatePartition> of(RateMatrix inflows, double[] probabilities) {
    double[] peak = new double[inflows.states()];
    ParallelLoop.run(
        peak.length,
        (half, from, to) -> {
          for (int state = from; state < to; state++) {
            peak[state] = largestInflow(state, inflows, probabilities);
          }
        });
    if (UnimodalityCheck.isUnbroken(inflows, probabilities, peak)) {
      return Optional.empty();
    }

    return Optional.of(drained(inflows, probabilities, peak)).filter(wells -> wells.blocks() > 1);
  }

  private static double largestInflow(int state, RateMatrix inflows, double[] probabilities) {
    double largest = 0;
    for (int e = inflows.rowStart(state), end = inflows.rowEnd(state); e < end; e++) {
      largest = Math.max(largest, probabilities[inflows.target(e)] * inflows.rate(e));
    }
    return largest;
  }

  /** Each well has two states or more. */
  private static StatePartition drained(RateMatrix inflows, double[] probabilities, double[] peak) {
    int states = inflows.states();
    int[] rank = new int[states];
    for (int state = 0; state < states; state++) {

      rank[state] = Double.MAX_EXPONENT + 1 - Math.getExponent(peak[state]);
    }
    StatePartition busiestFirst = new StatePartition(rank, EXPONENTS);
    DisjointSets wells = new DisjointSets(states);
    for (int level = 0; level < EXPONENTS; level++) {
      for (int state : busiestFirst.members(level)) {
        mergeWithSources(state, inflows, probabilities, peak, wells);
      }
    }
    return wells.partition();
  }

  /** The leader of a set is its busiest state, so the leader's peak is that of the set. */
  private static void mergeWithSources(
      int state, RateMatrix inflows, double[] probabilities, double[] peak, DisjointSets wells) {
    for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
      int own = wells.leader(state);
      int other = wells.leader(inflows.target(e));
      if (own != other) {
        int lower = peak[own] < peak[other] ? own : other;
        if (probabilities[inflows.target(e)] * inflows.rate(e) >= BOTTLENECK * peak[lower]) {
          wells.merge(lower, lower == own ? other : own);
        }
      }
    }
  }
}
