package org.macaw.numerics.internal.balance;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Plans the elimination of a set of states once, for use with many sets of rates. It takes the
 * state with the fewest pairs of neighbours first (Markowitz 1957), and stops when fill-in makes
 * elimination too costly. The remaining states, the core, are solved by iteration.
 */
public final class EliminationOrder {
  /** What elimination may cost, in multiplications for each state and entry it began with. */
  private static final int WORK_PER_ENTRY = 40;

  private static final int FREE_WORK = 200_000;

  /** Planning reads whole lists of neighbours, which for a hub costs far more than its fill. */
  private static final int SCANS_PER_WORK = 30;

  /** The states in order: those eliminated, then the core. */
  final int[] order;

  /** By place in that order: pairs of a later or core neighbour and the entry that links them. */
  final int[][] outgoing;

  final int[][] incoming;

  /** For each elimination in turn, the entry that each pair of neighbours adds to. */
  final IntArrayList fills = new IntArrayList();

  /** An entry that takes what would be a state's rate to itself, and is never read. */
  static final int DISCARD = 0;

  int entries = 1;
  int eliminated;

  private final IntArrayList[] out;
  private final IntArrayList[] in;
  private final int[] entryTo;
  private long scanned;

  public EliminationOrder(int states) {
    order = new int[states];
    outgoing = new int[states][];
    incoming = new int[states][];
    out = new IntArrayList[states];
    in = new IntArrayList[states];
    entryTo = new int[states];
    Arrays.setAll(out, state -> new IntArrayList(8));
    Arrays.setAll(in, state -> new IntArrayList(8));
  }

  /** Returns the entry for a pair of states, adding it if it is new. */
  public int entry(int from, int to) {
    for (int i = 0; i < out[from].size(); i += 2) {
      if (out[from].getInt(i) == to) {
        return out[from].getInt(i + 1);
      }
    }
    return from == to ? DISCARD : link(from, to);
  }

  public void plan() {
    long budget = FREE_WORK + (long) WORK_PER_ENTRY * (order.length + entries);
    LongHeapPriorityQueue queue = new LongHeapPriorityQueue(order.length);
    for (int state = 0; state < order.length; state++) {
      queue.enqueue(cost(state) << Integer.SIZE | state);
    }
    int placed = 0;
    while (!queue.isEmpty()) {
      long next = queue.dequeueLong();
      int state = (int) next;
      boolean stopped = placed > eliminated;
      if (!stopped && cost(state) > next >>> Integer.SIZE) {
        queue.enqueue(cost(state) << Integer.SIZE | state);
        continue;
      }
      order[placed] = state;
      outgoing[placed] = out[state].toIntArray();
      incoming[placed++] = in[state].toIntArray();
      if (!stopped && fills.size() + scanned / SCANS_PER_WORK + cost(state) <= budget) {
        eliminate(state);
        eliminated++;
      }
    }
    Arrays.fill(out, new IntArrayList());
    Arrays.fill(in, new IntArrayList());
    fills.trim();
  }

  private long cost(int state) {
    return Math.min((long) in[state].size() * out[state].size() / 4, Integer.MAX_VALUE);
  }

  private void eliminate(int state) {
    IntArrayList successors = out[state];
    for (int j = 0; j < successors.size(); j += 2) {
      scanned += in[successors.getInt(j)].size();
      unlink(in[successors.getInt(j)], state);
    }
    for (int i = 0; i < in[state].size(); i += 2) {
      int from = in[state].getInt(i);
      IntArrayList row = out[from];
      scanned += row.size();
      unlink(row, state);
      for (int j = 0; j < row.size(); j += 2) {
        entryTo[row.getInt(j)] = row.getInt(j + 1);
      }
      for (int j = 0; j < successors.size(); j += 2) {
        int to = successors.getInt(j);
        fills.add(to == from ? DISCARD : entryTo[to] != DISCARD ? entryTo[to] : link(from, to));
      }
      for (int j = 0; j < row.size(); j += 2) {
        entryTo[row.getInt(j)] = DISCARD;
      }
    }
  }

  private int link(int from, int to) {
    out[from].add(to);
    out[from].add(entries);
    in[to].add(from);
    in[to].add(entries);
    return entries++;
  }

  private static void unlink(IntArrayList pairs, int state) {
    int at = 0;
    while (pairs.getInt(at) != state) {
      at += 2;
    }
    int last = pairs.size() - 2;
    pairs.set(at, pairs.getInt(last));
    pairs.set(at + 1, pairs.getInt(last + 1));
    pairs.size(last);
  }
}
