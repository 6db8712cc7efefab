package org.macaw.numerics.internal.longrun;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.macaw.numerics.internal.matrix.ParallelLoop;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * A quick proof that a chain is one well: from each state but the busiest, a busier one can be
 * found upstream without passing a bottleneck. Most states have one among their own sources. The
 * {@link UnderflowStates} are left to their own test.
 */
final class UnimodalityCheck {
  /** It gives up once it has read this many rows for each state. */
  private static final int MAX_VISITS = 8;

  private final RateMatrix inflows;
  private final double[] probabilities;
  private final double[] peak;

  /** For each state, one more than the last start from which it was found. */
  private final int[] seenFrom;

  private final IntArrayList found = new IntArrayList();
  private long visitsLeft;

  private UnimodalityCheck(RateMatrix inflows, double[] probabilities, double[] peak) {
    this.inflows = inflows;
    this.probabilities = probabilities;
    this.peak = peak;
    seenFrom = new int[peak.length];
    visitsLeft = (long) MAX_VISITS * peak.length / 2;
  }

  /**
   * Returns true only for a single well. False proves nothing.
   *
   * @param peak the largest flow into each state
   */
  static boolean isUnbroken(RateMatrix inflows, double[] probabilities, double[] peak) {
    int busiest = busiest(peak);
    boolean[] unbroken = {true, true};
    ParallelLoop.run(
        peak.length,
        (half, from, to) -> {
          UnimodalityCheck ascent = new UnimodalityCheck(inflows, probabilities, peak);
          int state = from;
          while (state < to
              && (state == busiest
                  || probabilities[state] <= GaussSeidel.RESOLVED
                  || ascent.findsBusier(state))) {
            state++;
          }
          unbroken[half] = state == to;
        });
    return unbroken[0] && unbroken[1];
  }

  private static int busiest(double[] peak) {
    int busiest = 0;
    for (int state = 1; state < peak.length; state++) {
      busiest = peak[state] > peak[busiest] ? state : busiest;
    }
    return busiest;
  }

  private boolean findsBusier(int start) {
    found.clear();
    boolean success = hasBusierSource(start, start);
    for (int next = 0; !success && next < found.size() && visitsLeft-- > 0; next++) {
      success = hasBusierSource(found.getInt(next), start);
    }
    return success;
  }

  /** Of equally busy states the earlier counts as busier. Other sources are noted as found. */
  private boolean hasBusierSource(int state, int start) {
    for (int e = inflows.rowStart(state), end = inflows.rowEnd(state); e < end; e++) {
      int source = inflows.target(e);
      if (probabilities[source] * inflows.rate(e) >= MetastableSets.BOTTLENECK * peak[start]) {
        if (peak[source] > peak[start] || (peak[source] == peak[start] && source < start)) {
          return true;
        }
        if (seenFrom[source] != start + 1) {
          seenFrom[source] = start + 1;
          found.add(source);
        }
      }
    }
    return false;
  }
}
