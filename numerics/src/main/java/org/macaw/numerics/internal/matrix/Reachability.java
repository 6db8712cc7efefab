package org.macaw.numerics.internal.matrix;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Finds the states that some others lead to, in linear time. It passes over the rows in order and
 * turns back only for states that it has passed, which is far faster than a search that jumps
 * about.
 */
public final class Reachability {
  private final RateMatrix chain;

  /** One bit for each state that is reached or not allowed. */
  private final long[] closed;

  private final BitSet reached;
  private final IntArrayList passed = new IntArrayList();

  private Reachability(RateMatrix chain, BitSet from, BitSet allowed) {
    this.chain = chain;
    reached = (BitSet) from.clone();
    BitSet open = (BitSet) allowed.clone();
    open.andNot(from);
    open.flip(0, chain.states() + 1);
    closed = open.toLongArray();
  }

  /** Returns some states, and all that they lead to through the allowed ones. */
  public static BitSet from(RateMatrix chain, BitSet from, BitSet allowed) {
    Reachability search = new Reachability(chain, from, allowed);
    for (int state = from.nextSetBit(0); state >= 0; ) {
      state = search.advance(state);
    }
    return search.reached;
  }

  /** Returns some states, and all that they lead to. */
  public static BitSet from(RateMatrix chain, BitSet from) {
    BitSet all = new BitSet();
    all.set(0, chain.states());
    return from(chain, from, all);
  }

  /** Tells whether every state of a chain reaches every other, given also its transpose. */
  public static boolean isIrreducible(RateMatrix chain, RateMatrix inflows) {
    BitSet first = BitSet.valueOf(new long[] {1});
    int[] reached = new int[2];
    ParallelLoop.run(
        ParallelLoop.areWorthIt(chain.states()) ? 1 : 2,
        2,
        (half, from, to) -> {
          for (int way = from; way < to; way++) {
            reached[way] = from(way == 0 ? chain : inflows, first).cardinality();
          }
        });
    return reached[0] == chain.states() && reached[1] == chain.states();
  }

  /** Follows a state and the earlier ones that it leads to, and returns the next to follow. */
  private int advance(int front) {
    passed.add(front);
    while (!passed.isEmpty()) {
      int state = passed.popInt();
      for (int e = chain.rowStart(state), end = chain.rowEnd(state); e < end; e++) {
        int target = chain.target(e);
        if ((closed[target >>> 6] & 1L << target) == 0) {
          closed[target >>> 6] |= 1L << target;
          reached.set(target);
          if (target < front) {
            passed.add(target);
          }
        }
      }
    }
    return reached.nextSetBit(front + 1);
  }
}
