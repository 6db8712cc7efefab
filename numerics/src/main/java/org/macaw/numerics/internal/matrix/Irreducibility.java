package org.macaw.numerics.internal.matrix;

/**
 * A quick proof that every state reaches every other. It passes over the rows in order, which is
 * far faster than a search that jumps about, and suits chains that are numbered breadth first.
 */
public final class Irreducibility {
  /** It gives up once it has read this many rows for each state. */
  private static final int MAX_VISITS = 8;

  private Irreducibility() {}

  /** Returns true only for an irreducible chain. False proves nothing. */
  public static boolean isEvident(RateMatrix chain) {
    boolean[] proven = {false, false};
    ParallelLoop.Job either =
        (half, from, to) -> {
          for (int part = from; part < to; part++) {
            proven[part] = part == 0 ? firstReachesAll(chain) : allReachFirst(chain);
          }
        };
    ParallelLoop.run(ParallelLoop.areWorthIt(chain.states()) ? 1 : 2, 2, either);
    return proven[0] && proven[1];
  }

  private static boolean firstReachesAll(RateMatrix chain) {
    boolean[] reached = new boolean[chain.states()];
    reached[0] = true;
    for (int state = 0; state < reached.length; state++) {
      if (!reached[state]) {
        return false;
      }
      markTargets(chain, state, reached);
    }
    return true;
  }

  private static void markTargets(RateMatrix chain, int state, boolean[] marked) {
    for (int e = chain.rowStart(state), end = chain.rowEnd(state); e < end; e++) {
      marked[chain.target(e)] = true;
    }
  }

  private static boolean allReachFirst(RateMatrix chain) {
    int states = chain.states();
    boolean[] reaches = new boolean[states];
    reaches[0] = true;
    int left = states - 1;
    long visits = 0;
    for (boolean rising = true; left > 0 && visits < (long) MAX_VISITS * states; rising = !rising) {
      visits += left + states / MAX_VISITS + 1;
      for (int i = 0; i < states; i++) {
        int state = rising ? i : states - 1 - i;
        if (!reaches[state] && leadsToMarked(chain, state, reaches)) {
          reaches[state] = true;
          left--;
        }
      }
    }
    return left == 0;
  }

  private static boolean leadsToMarked(RateMatrix chain, int state, boolean[] marked) {
    for (int e = chain.rowStart(state), end = chain.rowEnd(state); e < end; e++) {
      if (marked[chain.target(e)]) {
        return true;
      }
    }
    return false;
  }
}
