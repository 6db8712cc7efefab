package org.macaw.numerics.internal.matrix;

import java.util.Arrays;

/**
 * Finds the closed classes that a start can reach: the strongly connected components with no way
 * out (Tarjan 1972). Linear time, on primitive arrays and without recursion.
 */
public final class ClosedClasses {
  private static final int UNSEEN = 0;
  private static final int FINISHED = Integer.MAX_VALUE;

  private final RateMatrix matrix;
  private final int[] visit;
  private final int[] lowLink;
  private final int[] nextTransition;
  private final int[] path;
  private final int[] open;
  private int visits;
  private int openCount;

  /** Block 0 holds the transient states, and each later block is a closed class. */
  private final int[] blockOf;

  private int blocks = 1;

  private ClosedClasses(RateMatrix matrix) {
    this.matrix = matrix;
    int states = matrix.states();
    visit = new int[states];
    lowLink = new int[states];
    nextTransition = new int[states];
    path = new int[states];
    open = new int[states];
    blockOf = new int[states];
    Arrays.fill(blockOf, StatePartition.NONE);
  }

  /**
   * Sorts the states that {@code initial} reaches. Block 0, perhaps empty, has the transient ones,
   * and each later block is a closed class. A state out of reach is in no block.
   */
  public static StatePartition of(RateMatrix matrix, double[] initial) {
    ClosedClasses search = new ClosedClasses(matrix);
    for (int state = 0; state < initial.length; state++) {
      if (initial[state] > 0 && search.visit[state] == UNSEEN) {
        search.from(state);
      }
    }
    return new StatePartition(search.blockOf, search.blocks);
  }

  private void from(int root) {
    int depth = 0;
    enter(root, depth);
    while (depth >= 0) {
      int state = path[depth];
      int unseen = nextUnseenTarget(state, depth);
      if (unseen >= 0) {
        enter(unseen, ++depth);
        continue;
      }
      if (lowLink[depth] == visit[state]) {
        finishComponent(state);
      } else {
        lowLink[depth - 1] = Math.min(lowLink[depth - 1], lowLink[depth]);
      }
      depth--;
    }
  }

  private void enter(int state, int depth) {
    path[depth] = state;
    visit[state] = ++visits;
    lowLink[depth] = visits;
    nextTransition[depth] = matrix.rowStart(state);
    open[openCount++] = state;
  }

  private int nextUnseenTarget(int state, int depth) {
    for (int e = nextTransition[depth]; e < matrix.rowEnd(state); e++) {
      int target = matrix.target(e);
      if (visit[target] == UNSEEN) {
        nextTransition[depth] = e + 1;
        return target;
      }
      lowLink[depth] = Math.min(lowLink[depth], visit[target]);
    }
    return -1;
  }

  private void finishComponent(int root) {
    int first = openCount;
    boolean closed = true;
    do {
      first--;
      // The first component to finish has nowhere to go.
      closed = closed && (blocks == 1 || !leadsToFinished(open[first]));
    } while (open[first] != root);
    int block = closed ? blocks++ : 0;
    for (int i = first; i < openCount; i++) {
      visit[open[i]] = FINISHED;
      blockOf[open[i]] = block;
    }
    openCount = first;
  }

  private boolean leadsToFinished(int state) {
    for (int e = matrix.rowStart(state); e < matrix.rowEnd(state); e++) {
      if (visit[matrix.target(e)] == FINISHED) {
        return true;
      }
    }
    return false;
  }
}
