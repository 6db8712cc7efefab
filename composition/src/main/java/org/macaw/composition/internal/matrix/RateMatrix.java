package org.macaw.composition.internal.matrix;

import com.google.common.base.Preconditions;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.SolveException;

/**
 * The off-diagonal rates of a chain, by source row. Immutable. Every rate is positive, and a row
 * names a target at most once, in the order of first mention.
 */
public final class RateMatrix {
  private final int[] rowStarts;
  private final int[] targets;

  /** For each transition the index of its rate, or null if {@link #rates} lists them all. */
  private final char @Nullable [] codes;

  private final double[] rates;

  RateMatrix(int[] rowStarts, int[] targets, char @Nullable [] codes, double[] rates) {
    this.rowStarts = rowStarts;
    this.targets = targets;
    this.codes = codes;
    this.rates = rates;
  }

  /** Returns the size of a matrix with under 65,536 distinct rates; with more it is twice this. */
  public static long bytesNeeded(long states, long transitions) {
    return Integer.BYTES * states + (Integer.BYTES + Character.BYTES) * transitions;
  }

  /** Returns the number of rows. */
  public int states() {
    return rowStarts.length - 1;
  }

  /** Returns the number of entries. */
  public int transitions() {
    return targets.length;
  }

  /** Returns the first transition out of a state. */
  public int rowStart(int state) {
    return rowStarts[state];
  }

  /** Returns one past the last transition out of a state. */
  public int rowEnd(int state) {
    return rowStarts[state + 1];
  }

  /** Returns the state a transition leads to. */
  public int target(int transition) {
    return targets[transition];
  }

  /** Returns the rate of a transition. */
  public double rate(int transition) {
    return rates[codes == null ? transition : codes[transition]];
  }

  /** Returns the sum of each column: in a {@link #transposed} matrix, the exit rates. */
  public double[] columnSums() {
    double[] sums = new double[states()];
    for (int e = 0; e < targets.length; e++) {
      sums[targets[e]] += rate(e);
    }
    return sums;
  }

  /** Returns the same transitions at other rates, and takes over the array of them. */
  public RateMatrix withRates(double[] newRates) {
    Preconditions.checkArgument(newRates.length == targets.length, "one rate for each transition");
    return new RateMatrix(rowStarts, targets, null, newRates);
  }

  /** Returns the product of one row and a vector. */
  public double rowTimes(int state, double[] vector) {
    double sum = 0;
    for (int e = rowStarts[state], end = rowStarts[state + 1]; e < end; e++) {
      sum += rate(e) * vector[targets[e]];
    }
    return sum;
  }

  /** Returns the matrix whose rows list the transitions into each state. */
  public RateMatrix transposed() {
    int[] starts = new int[rowStarts.length];
    for (int target : targets) {
      starts[target]++;
    }
    for (int state = 1; state < starts.length; state++) {
      starts[state] += starts[state - 1];
    }
    int[] sources = new int[targets.length];
    char[] movedCodes = codes == null ? null : new char[targets.length];
    double[] movedRates = codes == null ? new double[targets.length] : rates;
    for (int state = states() - 1; state >= 0; state--) {
      for (int e = rowStart(state); e < rowEnd(state); e++) {
        int slot = --starts[targets[e]];
        sources[slot] = state;
        if (codes != null && movedCodes != null) {
          movedCodes[slot] = codes[e];
        } else {
          movedRates[slot] = rates[e];
        }
      }
    }
    return new RateMatrix(starts, sources, movedCodes, movedRates);
  }

  /** Builds one matrix, row after row. */
  public static final class Builder {
    private static final int MAX_TRANSITIONS = Integer.MAX_VALUE - (1 << 16);

    /** A row up to this long is searched for a repeated target; a longer one is indexed. */
    private static final int SHORT_ROW = 32;

    private final Entries entries = new Entries();
    private final IntArrayList rowStarts = IntArrayList.of(0);
    private final IntArrayList rowTargets = new IntArrayList();
    private final DoubleArrayList rowRates = new DoubleArrayList();
    private final Int2IntOpenHashMap longRowIndex = new Int2IntOpenHashMap();
    private int highestTarget = -1;

    /** Adds to the current row's rate to a target. A self-loop or a rate of 0 is dropped. */
    public void add(int target, double rate) {
      if (target < 0 || !(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException("a transition to " + target + " at rate " + rate);
      }
      if (rate == 0 || target == rowStarts.size() - 1) {
        return;
      }
      int slot = slotOf(target);
      if (slot >= 0) {
        rowRates.set(slot, rowRates.getDouble(slot) + rate);
      } else {
        rowTargets.add(target);
        rowRates.add(rate);
        highestTarget = Math.max(highestTarget, target);
      }
    }

    private int slotOf(int target) {
      if (rowTargets.size() <= SHORT_ROW) {
        return rowTargets.indexOf(target);
      }
      for (int slot = longRowIndex.size(); slot < rowTargets.size(); slot++) {
        longRowIndex.put(rowTargets.getInt(slot), slot);
      }
      return longRowIndex.getOrDefault(target, -1);
    }

    /** Closes the current row and opens the next. */
    public void endRow() {
      if (transitions() > MAX_TRANSITIONS) {
        throw new SolveException(
            SolveException.Reason.LIMIT,
            "the chain has more than " + MAX_TRANSITIONS + " transitions");
      }
      for (int slot = 0; slot < rowTargets.size(); slot++) {
        entries.add(rowTargets.getInt(slot), rowRates.getDouble(slot));
      }
      rowStarts.add(entries.size());
      rowTargets.clear();
      rowRates.clear();
      if (!longRowIndex.isEmpty()) {
        longRowIndex.clear();
        longRowIndex.trim(4 * SHORT_ROW);
      }
    }

    /** Returns the number of transitions so far. */
    public long transitions() {
      return (long) entries.size() + rowTargets.size();
    }

    /** Returns the matrix and uses up this builder. Every target must have its row by now. */
    public RateMatrix build() {
      Preconditions.checkState(rowTargets.isEmpty(), "the last row was not ended");
      Preconditions.checkState(
          highestTarget < rowStarts.size() - 1, "state %s has no row", highestTarget);
      int[] starts = rowStarts.toIntArray();
      rowStarts.clear();
      rowStarts.trim();
      return entries.drain(starts);
    }
  }
}
