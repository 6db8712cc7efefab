package org.macaw.numerics.internal.matrix;

import java.util.Arrays;

/** Union-find over states, on one array: JGraphT's boxes every element. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int states) {
    parent = new int[states];
    Arrays.setAll(parent, state -> state);
  }

  public int leader(int state) {
    int at = state;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Puts the set of one state under the leader of another's. */
  public void merge(int state, int into) {
    parent[leader(state)] = leader(into);
  }

  /** Returns the sets, numbered in the order of their first members. */
  public StatePartition partition() {
    int[] blockOf = new int[parent.length];
    Arrays.fill(blockOf, StatePartition.NONE);
    int blocks = 0;
    for (int state = 0; state < parent.length; state++) {
      int leader = leader(state);
      if (blockOf[leader] == StatePartition.NONE) {
        blockOf[leader] = blocks++;
      }
      blockOf[state] = blockOf[leader];
    }
    return new StatePartition(blockOf, blocks);
  }
}
