package org.macaw.numerics.internal.longrun;

import java.util.stream.IntStream;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.DisjointSets;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;

/** The states too unlikely for iteration to resolve, and whether they can be ignored. */
final class UnderflowStates {
  /** A probability above this owes nothing to the unresolved ones, even in its last digit. */
  private static final double CLEAR = GaussSeidel.RESOLVED / Math.ulp(1.0);

  private static final int DRAINING_SWEEPS = 100;
  private static final int RENEWAL_SWEEPS = 20_000;

  /** A mean stay of more transitions than this shows a well. */
  private static final double LONGEST_STAY = 1e10;

  private UnderflowStates() {}

  /** Tells whether an estimate has any such state. */
  static boolean exist(double[] probabilities) {
    for (double probability : probabilities) {
      if (probability <= GaussSeidel.RESOLVED) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the chain soon leaves them, so that no well can hide there. */
  static boolean areSoonLeft(
      RateMatrix inflows, GaussSeidel gaussSeidel, double[] probabilities, Progress progress) {
    int[] deep =
        IntStream.range(0, probabilities.length)
            .filter(state -> probabilities[state] <= CLEAR)
            .toArray();
    if (drain(gaussSeidel, deep, inflows.states())) {
      return true;
    }
    StationaryIteration renewal =
        StationaryIteration.withoutDepths(renewing(inflows, gaussSeidel, deep), progress);
    renewal.runUntil(RENEWAL_SWEEPS);
    return renewal.outcome() == StationaryIteration.Outcome.ACCURATE
        && renewal.probabilities().get(0).toDouble() > 1 / LONGEST_STAY;
  }

  /**
   * Returns the inflows of the jump chain among the deep states. Whatever leaves them goes to state
   * 0, and from there to any of them, so the probability of state 0 tells how long a stay lasts.
   */
  private static RateMatrix renewing(RateMatrix inflows, GaussSeidel gaussSeidel, int[] deep) {
    int[] placeOf = new int[inflows.states()];
    for (int i = 0; i < deep.length; i++) {
      placeOf[deep[i]] = i + 1;
    }
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < placeOf.length; state++) {
      if (placeOf[state] == 0) {
        addJumpsFromTheDeep(state, inflows, gaussSeidel, placeOf, builder);
      }
    }
    builder.endRow();
    for (int state : deep) {
      builder.add(0, 1.0 / deep.length);
      addJumpsFromTheDeep(state, inflows, gaussSeidel, placeOf, builder);
      builder.endRow();
    }
    return builder.build();
  }

  private static void addJumpsFromTheDeep(
      int state,
      RateMatrix inflows,
      GaussSeidel gaussSeidel,
      int[] placeOf,
      RateMatrix.Builder builder) {
    for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
      int source = inflows.target(e);
      if (placeOf[source] > 0) {
        builder.add(
            placeOf[source],
            Math.max(inflows.rate(e) * gaussSeidel.holdingTime(source), Double.MIN_NORMAL));
      }
    }
  }

  /**
   * A quick proof: each gets one unit of flow, and sweeps carry off all but half a unit in total.
   */
  private static boolean drain(GaussSeidel gaussSeidel, int[] deep, int states) {
    double[] left = new double[states];
    for (int state : deep) {
      left[state] = gaussSeidel.holdingTime(state);
    }
    for (int sweeps = 0; sweeps < DRAINING_SWEEPS; sweeps += 2) {
      for (int state : deep) {
        gaussSeidel.balance(state, left);
      }
      double flow = 0;
      for (int i = deep.length - 1; i >= 0; i--) {
        gaussSeidel.balance(deep[i], left);
        flow += left[deep[i]] / gaussSeidel.holdingTime(deep[i]);
      }
      if (flow < 0.5) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether they cut the other states in two, hiding the ratio of the parts. */
  static boolean cutOff(RateMatrix inflows, double[] probabilities) {
    DisjointSets parts = new DisjointSets(inflows.states());
    for (int state = 0; state < inflows.states(); state++) {
      for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
        if (probabilities[state] > GaussSeidel.RESOLVED
            && probabilities[inflows.target(e)] > GaussSeidel.RESOLVED) {
          parts.merge(state, inflows.target(e));
        }
      }
    }
    int part = StatePartition.NONE;
    for (int state = 0; state < inflows.states(); state++) {
      if (probabilities[state] > CLEAR) {
        if (part != StatePartition.NONE && part != parts.leader(state)) {
          return true;
        }
        part = parts.leader(state);
      }
    }
    return false;
  }
}
