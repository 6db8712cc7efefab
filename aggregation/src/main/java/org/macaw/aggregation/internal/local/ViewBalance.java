package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** The balance equations of a view, whose border rates change between Gauss-Seidel sweeps. */
final class ViewBalance {
  final double[] probabilities;
  final double[] rates;

  /** The total rate out of each state. */
  final double[] leaving;

  /** That by the view's own rules. */
  private final double[] ownLeaving;

  /** The transitions into each state, as pairs of a source and the place of a rate. */
  private final int[] starts;

  private final int[] entering;
  private final BitSet excluded;

  /** Where an implicit time step starts, and 1 over its length. The long run has 0 for that. */
  private double[] stepStart;

  private double stepRate;

  /** In a sweep, the solution at the point before the last. */
  private double[] earlier = {};

  /**
   * Takes the transitions as triples of a source, a target and the place of a rate.
   *
   * @param shared returns an equal array if another view has one, as a like view does
   */
  ViewBalance(
      double[] guess,
      IntArrayList edges,
      BitSet excluded,
      double[] rates,
      UnaryOperator<int[]> shared) {
    this.rates = rates;
    int states = guess.length;
    leaving = new double[states];
    ownLeaving = new double[states];
    this.excluded = excluded;
    int[] edge = edges.elements();
    int kept = 0;
    for (int e = 0; e < edges.size(); e += 3) {
      if (!excluded.get(edge[e]) && !excluded.get(edge[e + 1])) {
        edge[kept++] = edge[e];
        edge[kept++] = edge[e + 1];
        edge[kept++] = edge[e + 2];
      }
    }
    edges.size(kept);
    int[] ends = new int[states + 1];
    for (int e = 0; e < edges.size(); e += 3) {
      ends[edge[e + 1] + 1] += 2;
    }
    Arrays.parallelPrefix(ends, Integer::sum);
    starts = shared.apply(ends.clone());
    int[] pairs = new int[ends[states]];
    for (int e = 0; e < edges.size(); e += 3) {
      pairs[ends[edge[e + 1]]++] = edge[e];
      pairs[ends[edge[e + 1]]++] = edge[e + 2];
    }
    entering = shared.apply(pairs);
    sumOwnRates();
    probabilities = new double[states];
    stepStart = probabilities;
    double slowest = Arrays.stream(ownLeaving).filter(rate -> rate > 0).min().orElse(1);
    Arrays.setAll(
        probabilities, s -> excluded.get(s) ? 0 : guess[s] / Math.max(slowest, ownLeaving[s]));
    normalise();
  }

  /** Takes note of new rates for the view's own rules. Those of the borders must be 0. */
  void sumOwnRates() {
    Arrays.fill(ownLeaving, 0);
    for (int e = 0; e < entering.length; e += 2) {
      ownLeaving[entering[e]] += rates[entering[e + 1]];
    }
  }

  /** Goes on from the last two solutions by a multiple of the change in their logarithms. */
  void predict(double stride) {
    double[] last = probabilities.clone();
    for (int s = 0; s < earlier.length; s++) {
      if (last[s] > 0 && earlier[s] > 0) {
        probabilities[s] *= Math.max(0.5, Math.min(2, Math.pow(last[s] / earlier[s], stride)));
      }
    }
    earlier = last;
    normalise();
  }

  /** Makes these the equations of an implicit Euler step from some probabilities. */
  void stepFrom(double[] start, double length) {
    stepStart = start;
    stepRate = 1 / length;
  }

  /** Forgets the borders' share of {@link #leaving}, which they then add again. */
  void resetBorders() {
    System.arraycopy(ownLeaving, 0, leaving, 0, leaving.length);
  }

  /** Sweeps the states forwards and then backwards. */
  void sweep() {
    sweep(0, probabilities.length, 1);
    sweep(probabilities.length - 1, -1, -1);
    normalise();
  }

  /** Sweeps only the states that are left at once, which have a rank above 0. */
  void sweepVanishing(IntArrayList ranks) {
    for (int s = 0; s < probabilities.length; s++) {
      if (ranks.getInt(s) > 0) {
        sweep(s, s + 1, 1);
      }
    }
  }

  /** Tells whether some state can be reached from all others, and left again. */
  boolean hasOneLongRun() {
    BitSet reaching = (BitSet) excluded.clone();
    int last = 0;
    for (int s = 0; s < probabilities.length; s = reaching.nextClearBit(s)) {
      last = s;
      markPredecessors(s, reaching);
    }
    // If any state is reached from all, then so is the last one that nothing before it covered.
    reaching = (BitSet) excluded.clone();
    markPredecessors(last, reaching);
    int found = last;
    return reaching.cardinality() == probabilities.length
        && (probabilities.length - excluded.cardinality() == 1
            || IntStream.range(0, entering.length / 2).anyMatch(e -> entering[2 * e] == found));
  }

  /** Returns the transitions, with the rate at each place multiplied by a factor. */
  RateMatrix transitions(IntToDoubleFunction factor) {
    RateMatrix.Builder incoming = new RateMatrix.Builder();
    for (int state = 0; state < probabilities.length; state++) {
      for (int e = starts[state]; e < starts[state + 1]; e += 2) {
        incoming.add(entering[e], factor.applyAsDouble(entering[e + 1]) * rates[entering[e + 1]]);
      }
      incoming.endRow();
    }
    return incoming.build().transposed();
  }

  private void markPredecessors(int state, BitSet marked) {
    marked.set(state);
    for (IntArrayList pending = IntArrayList.of(state); !pending.isEmpty(); ) {
      int next = pending.popInt();
      for (int e = starts[next]; e < starts[next + 1]; e += 2) {
        if (!marked.get(entering[e])) {
          marked.set(entering[e]);
          pending.add(entering[e]);
        }
      }
    }
  }

  private void sweep(int first, int end, int direction) {
    for (int state = first; state != end; state += direction) {
      double flow = stepRate * stepStart[state];
      for (int e = starts[state]; e < starts[state + 1]; e += 2) {
        flow += probabilities[entering[e]] * rates[entering[e + 1]];
      }
      double total = leaving[state] + stepRate;
      if (total > Double.MIN_NORMAL) {
        // The next state waits for this one, and the reciprocal can be taken ahead of the flow.
        probabilities[state] = flow * (1 / total);
      }
    }
  }

  private void normalise() {
    MathArrays.scaleInPlace(1 / StatUtils.sum(probabilities), probabilities);
  }
}
