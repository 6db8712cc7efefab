package org.macaw.numerics.internal.uniformisation;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Optional;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The triangular factors of sI - Q. States are eliminated from the last to the first, which keeps a
 * breadth-first numbering narrow. Each pivot is a sum of rates, as with Grassmann, Taksar and
 * Heyman, so nothing is subtracted.
 */
final class TriangularFactors {
  private final double shift;
  private final double[] pivots;

  /** For each state, the eliminated states that it leads to, and its rate over their pivots. */
  private final Row[] later;

  /** For each state, its rates to the states that remain when it is eliminated. */
  private final Row[] earlier;

  private long entries;
  private long work;

  private static final class Row {
    final int[] states;
    final double[] values;

    Row(IntArrayList states, DoubleArrayList values) {
      this.states = states.toIntArray();
      this.values = values.toDoubleArray();
      states.clear();
      values.clear();
    }

    void addTo(double[] sum, double weight) {
      for (int e = 0; e < states.length; e++) {
        sum[states[e]] += weight * values[e];
      }
    }

    double times(double[] vector) {
      double sum = 0;
      for (int e = 0; e < states.length; e++) {
        sum += values[e] * vector[states[e]];
      }
      return sum;
    }
  }

  private TriangularFactors(int states, double shift) {
    this.shift = shift;
    pivots = new double[states];
    later = new Row[states];
    earlier = new Row[states];
  }

  /** Factors a chain, unless that takes more entries or multiplications than are allowed. */
  static Optional<TriangularFactors> of(
      RateMatrix rates, double shift, double mostEntries, double mostWork) {
    TriangularFactors factors = new TriangularFactors(rates.states(), shift);
    return factors.eliminate(rates, mostEntries, mostWork)
        ? Optional.of(factors)
        : Optional.empty();
  }

  private boolean eliminate(RateMatrix rates, double mostEntries, double mostWork) {
    double[] row = new double[pivots.length];
    double[] leaks = new double[pivots.length];
    BitSet filled = new BitSet();
    IntArrayList states = new IntArrayList();
    DoubleArrayList values = new DoubleArrayList();
    for (int state = pivots.length - 1; state >= 0; state--) {
      for (int e = rates.rowStart(state); e < rates.rowEnd(state); e++) {
        row[rates.target(e)] = rates.rate(e);
        filled.set(rates.target(e));
      }
      int next = filled.length() - 1;
      for (; next > state; next = filled.previousSetBit(next - 1)) {
        double share = row[next] / pivots[next];
        row[next] = 0;
        states.add(next);
        values.add(share);
        earlier[next].addTo(row, share);
        for (int target : earlier[next].states) {
          filled.set(target);
        }
        work += 2L * earlier[next].states.length;
      }
      later[state] = new Row(states, values);
      leaks[state] = shift + later[state].times(leaks);
      pivots[state] = leaks[state];
      row[state] = 0;
      for (next = filled.previousSetBit(state - 1);
          next >= 0;
          next = filled.previousSetBit(next - 1)) {
        states.add(next);
        values.add(row[next]);
        pivots[state] += row[next];
        row[next] = 0;
      }
      earlier[state] = new Row(states, values);
      filled.clear();
      entries += 1 + later[state].states.length + earlier[state].states.length;
      if (entries > mostEntries || work > mostWork) {
        return false;
      }
    }
    return true;
  }

  /** Returns the y with y(sI - Q) = sx. */
  double[] solve(double[] x) {
    double[] y = new double[pivots.length];
    for (int state = y.length - 1; state >= 0; state--) {
      y[state] = Resolvent.flushed((shift * x[state] + y[state]) / pivots[state]);
      earlier[state].addTo(y, y[state]);
    }
    for (int state = 0; state < y.length; state++) {
      y[state] = Resolvent.flushed(y[state]);
      later[state].addTo(y, y[state]);
    }
    return y;
  }

  long entries() {
    return entries;
  }

  /** Returns the multiplications that factoring took. */
  long work() {
    return work + entries;
  }
}
