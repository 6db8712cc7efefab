package org.macaw.composition.internal.longrun;

import java.util.stream.IntStream;
import org.macaw.composition.internal.matrix.Partition;
import org.macaw.composition.internal.matrix.RateMatrix;

/** The states too unlikely for iteration to resolve, and whether they can be ignored. */
final class Depths {
  /** A probability above this owes nothing to the unresolved ones, even in its last digit. */
  private static final double CLEAR = GaussSeidel.RESOLVED / Math.ulp(1.0);

  private Depths() {}

  /** Tells whether an estimate has any such state. */
  static boolean exist(double[] probabilities) {
    for (double probability : probabilities) {
      if (probability <= GaussSeidel.RESOLVED) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether the chain soon leaves them, so that no well can hide there. Each is given one
   * unit of flow, and sweeps must carry off all but half a unit in total.
   */
  static boolean drain(GaussSeidel gaussSeidel, double[] probabilities, double maxSweeps) {
    int[] deep =
        IntStream.range(0, probabilities.length)
            .filter(state -> probabilities[state] <= CLEAR)
            .toArray();
    double[] left = new double[probabilities.length];
    for (int state : deep) {
      left[state] = gaussSeidel.holdingTime(state);
    }
    for (int sweeps = 0; sweeps < maxSweeps; sweeps += 2) {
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
    int part = Partition.NONE;
    for (int state = 0; state < inflows.states(); state++) {
      if (probabilities[state] > CLEAR) {
        if (part != Partition.NONE && part != parts.leader(state)) {
          return true;
        }
        part = parts.leader(state);
      }
    }
    return false;
  }
}
