package org.macaw.numerics.internal.uniformisation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.macaw.numerics.internal.matrix.DisjointSets;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;

/**
 * One level of the iteration for y(sI - Q) = sx. Sweeps balance the fast transitions, but would
 * take as many turns as uniformisation to move probability along the slow ones. So each state is
 * lumped with its likeliest successor, and a coarser level moves probability between the lumps.
 */
final class ResolventLevel {
  /** Gives the states of a lump without probability equal weights. */
  private static final double TRACE = 1e-290;

  private final int[] starts;
  private final int[] sources;
  private final double[] rates;
  private final double[] exits;
  private final int[] lumps;

  /** The transitions between lumps, and the coarser transition that each is a part of. */
  private int[] crossings = new int[0];

  private int[] merged = new int[0];
  private @Nullable ResolventLevel coarser;

  private ResolventLevel(int[] starts, int[] sources) {
    this.starts = starts;
    this.sources = sources;
    rates = new double[sources.length];
    exits = new double[starts.length - 1];
    lumps = new int[exits.length];
  }

  /** Builds all the levels of a chain, whose lumps are weighted by a typical distribution. */
  static ResolventLevel of(RateMatrix incoming, double[] typical) {
    int[] starts = new int[incoming.states() + 1];
    Arrays.setAll(starts, state -> state == 0 ? 0 : incoming.rowEnd(state - 1));
    int[] sources = new int[incoming.transitions()];
    Arrays.setAll(sources, incoming::target);
    ResolventLevel finest = new ResolventLevel(starts, sources);
    Arrays.setAll(finest.rates, incoming::rate);
    finest.sumExits();
    finest.coarsen(typical);
    return finest;
  }

  private void sumExits() {
    Arrays.fill(exits, 0);
    for (int e = 0; e < rates.length; e++) {
      exits[sources[e]] += rates[e];
    }
  }

  private void coarsen(double[] typical) {
    if (rates.length == 0) {
      return;
    }
    StatePartition groups = lump();
    int count = groups.blocks();
    Arrays.setAll(lumps, groups::blockOf);
    int[] coarseStarts = new int[count + 1];
    IntArrayList coarseSources = new IntArrayList();
    IntArrayList between = new IntArrayList();
    IntArrayList parts = new IntArrayList();
    int[] latest = new int[count];
    Arrays.fill(latest, -1);
    for (int lump = 0; lump < count; lump++) {
      for (int state : groups.members(lump)) {
        for (int e = starts[state]; e < starts[state + 1]; e++) {
          int source = lumps[sources[e]];
          if (source != lump) {
            if (latest[source] < coarseStarts[lump]) {
              latest[source] = coarseSources.size();
              coarseSources.add(source);
            }
            between.add(e);
            parts.add(latest[source]);
          }
        }
      }
      coarseStarts[lump + 1] = coarseSources.size();
    }
    crossings = between.toIntArray();
    merged = parts.toIntArray();
    ResolventLevel next = new ResolventLevel(coarseStarts, coarseSources.toIntArray());
    coarser = next;
    double[] totals = totals(typical, TRACE, count);
    weigh(next, shares(typical, totals));
    next.coarsen(totals);
  }

  /** Returns the groups that the likeliest successors connect. */
  private StatePartition lump() {
    int[] successors = new int[lumps.length];
    Arrays.setAll(successors, state -> state);
    double[] fastest = new double[lumps.length];
    for (int state = 0; state < lumps.length; state++) {
      for (int e = starts[state]; e < starts[state + 1]; e++) {
        if (rates[e] >= fastest[sources[e]]) {
          fastest[sources[e]] = rates[e];
          successors[sources[e]] = state;
        }
      }
    }
    DisjointSets groups = new DisjointSets(lumps.length);
    for (int state = 0; state < lumps.length; state++) {
      groups.merge(state, successors[state]);
    }
    return groups.partition();
  }

  private double[] totals(double[] values, double extra, int count) {
    double[] totals = new double[count];
    for (int state = 0; state < lumps.length; state++) {
      totals[lumps[state]] += values[state] + extra;
    }
    return totals;
  }

  private double[] shares(double[] values, double[] totals) {
    double[] shares = new double[lumps.length];
    for (int state = 0; state < lumps.length; state++) {
      shares[state] = (values[state] + TRACE) / totals[lumps[state]];
    }
    return shares;
  }

  private void weigh(ResolventLevel next, double[] shares) {
    Arrays.fill(next.rates, 0);
    for (int i = 0; i < crossings.length; i++) {
      next.rates[merged[i]] += shares[sources[crossings[i]]] * rates[crossings[i]];
    }
    next.sumExits();
  }

  /** Improves y in place, and returns the multiplications that it took. */
  long improve(double shift, double[] x, double[] y) {
    for (int state = 0; state < y.length; state++) {
      balance(state, shift, x, y);
    }
    long work = 2L * (rates.length + crossings.length) + 8L * y.length;
    ResolventLevel next = coarser;
    if (next != null) {
      double[] totals = totals(y, TRACE, next.lumps.length);
      double[] shares = shares(y, totals);
      weigh(next, shares);
      work += next.improve(shift, totals(x, 0, totals.length), totals);
      for (int state = 0; state < y.length; state++) {
        y[state] = Resolvent.flushed(shares[state] * totals[lumps[state]]);
      }
      for (int state = y.length - 1; state >= 0; state--) {
        balance(state, shift, x, y);
      }
    }
    return work;
  }

  private void balance(int state, double shift, double[] x, double[] y) {
    double inflow = shift * x[state];
    for (int e = starts[state], end = starts[state + 1]; e < end; e++) {
      inflow += rates[e] * y[sources[e]];
    }
    y[state] = Resolvent.flushed(inflow / (shift + exits[state]));
  }
}
