package org.macaw.numerics.internal.longrun;

import java.util.Arrays;

/** States by degree, in linked buckets. Among equals the last one in is the first one out. */
final class DegreeQueue {
  private static final int END = -1;

  private final int[] first;
  private final int[] next;
  private final int[] previous;
  private final int[] degreeOf;
  private int lowest;

  DegreeQueue(int states) {
    first = new int[states + 1];
    next = new int[states];
    previous = new int[states];
    degreeOf = new int[states];
    Arrays.fill(first, END);
  }

  void add(int state, int degree) {
    degreeOf[state] = degree;
    previous[state] = END;
    next[state] = first[degree];
    if (first[degree] != END) {
      previous[first[degree]] = state;
    }
    first[degree] = state;
    lowest = Math.min(lowest, degree);
  }

  void remove(int state) {
    if (previous[state] == END) {
      first[degreeOf[state]] = next[state];
    } else {
      next[previous[state]] = next[state];
    }
    if (next[state] != END) {
      previous[next[state]] = previous[state];
    }
  }

  /** Removes and returns a state of least degree. There must be one. */
  int poll() {
    while (first[lowest] == END) {
      lowest++;
    }
    int state = first[lowest];
    remove(state);
    return state;
  }
}
