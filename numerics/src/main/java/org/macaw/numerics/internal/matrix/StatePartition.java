package org.macaw.numerics.internal.matrix;

import java.util.Arrays;

/** States sorted into numbered blocks. The members of a block keep their order. */
public final class StatePartition {
  /** The block of a state that is in none. */
  public static final int NONE = -1;

  private final int[] blockOf;
  private final int[] starts;
  private final int[] members;

  /** Takes over an array that gives each state's block, from 0, or {@link #NONE}. */
  public StatePartition(int[] blockOf, int blocks) {
    this.blockOf = blockOf;
    starts = new int[blocks + 1];
    for (int block : blockOf) {
      if (block != NONE) {
        starts[block]++;
      }
    }
    for (int block = 1; block <= blocks; block++) {
      starts[block] += starts[block - 1];
    }
    members = new int[starts[blocks]];
    for (int state = blockOf.length - 1; state >= 0; state--) {
      if (blockOf[state] != NONE) {
        members[--starts[blockOf[state]]] = state;
      }
    }
  }

  /** Returns the number of blocks. */
  public int blocks() {
    return starts.length - 1;
  }

  /** Returns the block of a state, or {@link #NONE}. */
  public int blockOf(int state) {
    return blockOf[state];
  }

  /** Returns the position of a block's first {@link #member}. */
  public int start(int block) {
    return starts[block];
  }

  /** Returns one past the position of a block's last {@link #member}. */
  public int end(int block) {
    return starts[block + 1];
  }

  /** Returns the state at a position in the list of all blocks' members. */
  public int member(int position) {
    return members[position];
  }

  /** Returns the states of a block in rising order. */
  public int[] members(int block) {
    return Arrays.copyOfRange(members, starts[block], starts[block + 1]);
  }
}
