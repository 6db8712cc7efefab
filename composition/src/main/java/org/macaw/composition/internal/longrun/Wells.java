package org.macaw.composition.internal.longrun;

import org.macaw.composition.internal.matrix.Partition;
import org.macaw.composition.internal.matrix.RateMatrix;

/**
 * Finds the sets of states that a chain seldom moves between, whether rare transitions or a valley
 * of unlikely states keeps them apart. Sweeps barely shift probability from one such well to
 * another, so a wrong split between them looks converged.
 *
 * <p>States are visited from the busiest down, as water would drain from a landscape, and two sets
 * merge unless the flow that joins them is far below the peak of both.
 */
final class Wells {
  private static final double BOTTLENECK = 1e-2;
  private static final int EXPONENTS = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;

  private Wells() {}

  /** Returns the wells under an estimate of the distribution. Each has two states or more. */
  static Partition of(RateMatrix inflows, double[] probabilities) {
    int states = inflows.states();
    double[] peak = new double[states];
    int[] rank = new int[states];
    for (int state = 0; state < states; state++) {
      for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
        peak[state] = Math.max(peak[state], probabilities[inflows.target(e)] * inflows.rate(e));
      }
      rank[state] = Double.MAX_EXPONENT + 1 - Math.getExponent(peak[state]);
    }
    Partition busiestFirst = new Partition(rank, EXPONENTS);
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

  /** Tells whether states too unlikely to resolve cut the others in two, hiding their ratio. */
  static boolean cutOff(RateMatrix inflows, double[] probabilities) {
    DisjointSets parts = new DisjointSets(inflows.states());
    for (int state = 0; state < inflows.states(); state++) {
      for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
        if (Math.min(probabilities[state], probabilities[inflows.target(e)])
            > GaussSeidel.RESOLVED) {
          parts.merge(state, inflows.target(e));
        }
      }
    }
    int part = Partition.NONE;
    for (int state = 0; state < inflows.states(); state++) {
      if (probabilities[state] > GaussSeidel.RESOLVED / Math.ulp(1.0)) {
        if (part != Partition.NONE && part != parts.leader(state)) {
          return true;
        }
        part = parts.leader(state);
      }
    }
    return false;
  }
}
