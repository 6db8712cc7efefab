package org.macaw.composition.internal.chain;

import org.macaw.composition.internal.state.PackedState;

/**
 * A tangible state with its levels. A level counts one kind of entry in a queue without a capacity,
 * or the members of an infinite automaton in one local state. A {@link Walker} numbers the levels.
 */
public final class Position {
  private final PackedState packed = new PackedState();
  private final int[] levels;

  Position(PackedState state, int[] levels) {
    packed.set(state.bytes(), 0, state.length());
    this.levels = levels;
  }

  public PackedState packed() {
    return packed;
  }

  /** Returns a number from which on all levels are 0. */
  public int dimensions() {
    return levels.length;
  }

  public int level(int dimension) {
    return dimension < levels.length ? levels[dimension] : 0;
  }

  /** Returns the sum of all levels. */
  public int total() {
    int total = 0;
    for (int level : levels) {
      total += level;
    }
    return total;
  }
}
