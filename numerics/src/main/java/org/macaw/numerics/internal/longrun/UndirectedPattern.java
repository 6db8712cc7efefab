package org.macaw.numerics.internal.longrun;

import java.util.Arrays;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** For each state, a list of those it has a transition to or from. A list never grows. */
final class UndirectedPattern {
  private final int[] starts;
  private final int[] counts;
  private final int[] links;

  UndirectedPattern(RateMatrix outflows, RateMatrix inflows) {
    int states = outflows.states();
    starts = new int[states];
    counts = new int[states];
    links = new int[2 * outflows.transitions()];
    int[] listedBy = new int[states];
    Arrays.fill(listedBy, -1);
    for (int state = 0; state < states; state++) {
      starts[state] = outflows.rowStart(state) + inflows.rowStart(state);
      list(outflows, state, listedBy);
      list(inflows, state, listedBy);
    }
  }

  private void list(RateMatrix matrix, int state, int[] listedBy) {
    for (int e = matrix.rowStart(state); e < matrix.rowEnd(state); e++) {
      int other = matrix.target(e);
      if (listedBy[other] != state) {
        listedBy[other] = state;
        append(state, other);
      }
    }
  }

  int count(int state) {
    return counts[state];
  }

  int get(int state, int index) {
    return links[starts[state] + index];
  }

  int[] sorted(int state) {
    int[] list = Arrays.copyOfRange(links, starts[state], starts[state] + counts[state]);
    Arrays.sort(list);
    return list;
  }

  /** Empties a list. Its old entries stay readable until appending overwrites them. */
  void clear(int state) {
    counts[state] = 0;
  }

  void append(int state, int other) {
    links[starts[state] + counts[state]++] = other;
  }
}
