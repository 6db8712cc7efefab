package org.macaw.numerics.internal.longrun;

import org.macaw.numerics.internal.wide.Wide;
import org.macaw.numerics.internal.wide.WideVector;

/**
 * The dense rates among a few states, of which the first are to be eliminated and the rest are all
 * their neighbours. The diagonal is never read.
 */
final class FrontalMatrix {
  /** How many pivot rows are applied in one pass, so that they stay in the cache. */
  private static final int PANEL = 32;

  private final int[] states;
  private final int pivots;
  private final WideVector[] rows;

  FrontalMatrix(int[] states, int pivots) {
    this.states = states;
    this.pivots = pivots;
    rows = new WideVector[states.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new WideVector(states.length);
    }
  }

  /** Adds to the rate between two states, given by their places in this front. */
  void add(int from, int to, Wide rate) {
    rows[from].add(to, rate);
  }

  int size() {
    return states.length;
  }

  int pivots() {
    return pivots;
  }

  int state(int place) {
    return states[place];
  }

  /** Adds the rates that elimination left among the other states to a later front. */
  void passOn(FrontalMatrix later, int[] placeOf) {
    for (int i = pivots; i < states.length; i++) {
      WideVector row = later.rows[placeOf[states[i]]];
      for (int j = pivots; j < states.length; j++) {
        row.add(placeOf[states[j]], rows[i].get(j));
      }
    }
  }

  /** Reroutes every path through a pivot, and returns what is needed to weigh the pivots later. */
  Eliminated eliminate() {
    Wide[] exitRates = new Wide[pivots];
    double[] least = new double[pivots];
    for (int first = 0; first < pivots; first += PANEL) {
      int end = Math.min(first + PANEL, pivots);
      for (int i = first; i < rows.length; i++) {
        for (int k = first; k < Math.min(i, end); k++) {
          Wide rate = rows[i].get(k);
          if (!rate.isZero()) {
            rows[i].addMultiple(rate, rows[k], k + 1, least[k]);
          }
        }
        if (i < end) {
          exitRates[i] = rows[i].normalizeFrom(i + 1);
          least[i] = rows[i].leastPositiveFrom(i + 1);
        }
      }
    }
    return new Eliminated(states, pivots, shares(exitRates));
  }

  private WideVector shares(Wide[] exitRates) {
    WideVector shares = new WideVector(pivots * states.length - pivots * (pivots + 1) / 2);
    int next = 0;
    for (int k = pivots - 1; k >= 0; k--) {
      for (int i = k + 1; i < states.length; i++) {
        shares.set(next++, rows[i].get(k).over(exitRates[k]));
      }
    }
    return shares;
  }

  /** For each pivot, last first: each later state's rate into it, over its own exit rate. */
  static final class Eliminated {
    private final int[] states;
    private final int pivots;
    private final WideVector shares;

    private Eliminated(int[] states, int pivots, WideVector shares) {
      this.states = states;
      this.pivots = pivots;
      this.shares = shares;
    }

    /** Fills in the weights of the pivots from those of the states that outlived them. */
    void weigh(WideVector weights) {
      int next = 0;
      for (int k = pivots - 1; k >= 0; k--) {
        for (int i = k + 1; i < states.length; i++) {
          weights.add(states[k], weights.get(states[i]).times(shares.get(next++)));
        }
      }
    }
  }
}
