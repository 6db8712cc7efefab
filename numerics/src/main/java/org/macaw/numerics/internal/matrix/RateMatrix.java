package org.macaw.numerics.internal.matrix;

import com.google.common.base.Preconditions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.macaw.numerics.internal.NumericalFailure;

/**
 * The off-diagonal rates of a chain, by source row. Immutable. Every rate is positive, and a row
 * names a target at most once, in the order of first mention.
 */
public final class RateMatrix {
  private final int[] rowStarts;

  /** For each transition its target, above {@link #shift} bits. */
  private final int[] entries;

  private final int shift;

  /**
   * Whether those bits hold the index of the rate. Then there is a rate for each of their values.
   */
  private final boolean packed;

  /** Otherwise the index of each transition's rate, or null if {@link #rates} lists them all. */
  private final char @Nullable [] codes;

  private final double[] rates;

  RateMatrix(
      int[] rowStarts,
      int[] entries,
      int shift,
      boolean packed,
      char @Nullable [] codes,
      double[] rates) {
    this.rowStarts = rowStarts;
    this.entries = entries;
    this.shift = shift;
    this.packed = packed;
    this.codes = codes;
    this.rates = rates;
  }

  /**
   * Returns the most bytes that a matrix with under 65,536 distinct rates takes, or half the size
   * of any other.
   */
  public static long bytesNeeded(long states, long transitions) {
    return Integer.BYTES * states + (Integer.BYTES + Character.BYTES) * transitions;
  }

  /** Returns the number of rows. */
  public int states() {
    return rowStarts.length - 1;
  }

  /** Returns the number of entries. */
  public int transitions() {
    return entries.length;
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
    return entries[transition] >>> shift;
  }

  /** Returns the rate of a transition. */
  public double rate(int transition) {
    if (packed) {
      return rates[entries[transition] & (rates.length - 1)];
    }
    return rates[codes == null ? transition : codes[transition]];
  }

  /** Returns the sum of each column: in a {@link #transposed} matrix, the exit rates. */
  public double[] columnSums() {
    double[] sums = new double[states()];
    for (int e = 0; e < entries.length; e++) {
      sums[target(e)] += rate(e);
    }
    return sums;
  }

  /** Returns the same transitions at other rates, and takes over the array of them. */
  public RateMatrix withRates(double[] newRates) {
    Preconditions.checkArgument(newRates.length == entries.length, "one rate for each transition");
    return new RateMatrix(rowStarts, entries, shift, false, null, newRates);
  }

  /** Returns the same transitions, with a positive function of each rate. */
  public RateMatrix mapRates(DoubleUnaryOperator change) {
    return new RateMatrix(
        rowStarts, entries, shift, packed, codes, Arrays.stream(rates).map(change).toArray());
  }

  /** Returns the product of one row and a vector. */
  public double rowTimes(int state, double[] vector) {
    double sum = 0;
    for (int e = rowStarts[state], end = rowStarts[state + 1]; e < end; e++) {
      sum += rate(e) * vector[target(e)];
    }
    return sum;
  }

  /**
   * Multiplies a range of rows by a vector, one after another, and writes each product times its
   * row's scale, or the floor if that is more. The vector may be the array that is written.
   */
  public void multiply(
      int from, int to, double[] vector, double[] scales, double floor, double[] into) {
    int state = from;
    if (packed && from < to) {
      // One loop over all entries takes half the time of a short loop for each row.
      int end = rowStarts[state + 1];
      double sum = 0;
      for (int e = rowStarts[from], last = rowStarts[to]; e < last; e++) {
        while (e == end) {
          sum *= scales[state];
          into[state++] = sum < floor ? floor : sum;
          sum = 0;
          end = rowStarts[state + 1];
        }
        sum += rates[entries[e] & (rates.length - 1)] * vector[entries[e] >>> shift];
      }
      into[state] = Math.max(sum * scales[state], floor);
      state++;
    }
    for (; state < to; state++) {
      double product = rowTimes(state, vector) * scales[state];
      into[state] = product < floor ? floor : product;
    }
  }

  /** Returns the matrix whose rows list the transitions into each state. */
  public RateMatrix transposed() {
    int[] starts = new int[rowStarts.length];
    for (int entry : entries) {
      starts[entry >>> shift]++;
    }
    for (int state = 1; state < starts.length; state++) {
      starts[state] += starts[state - 1];
    }
    RateMatrix transposed =
        new RateMatrix(
            starts,
            new int[entries.length],
            shift,
            packed,
            codes == null ? null : new char[entries.length],
            packed || codes != null ? rates : new double[entries.length]);
    ParallelLoop.run(
        states(),
        (half, from, to) -> {
          for (int state = states() - 1; state >= 0; state--) {
            transposeRow(state, from, to, transposed);
          }
        });
    return transposed;
  }

  /** Enters a state's transitions into a range of rows, which are filled from their ends. */
  private void transposeRow(int state, int from, int to, RateMatrix transposed) {
    for (int e = rowStarts[state], end = rowStarts[state + 1]; e < end; e++) {
      int target = target(e);
      if (target >= from && target < to) {
        int slot = --transposed.rowStarts[target];
        transposed.entries[slot] = entries[e] + ((state - target) << shift);
        if (codes != null && transposed.codes != null) {
          transposed.codes[slot] = codes[e];
        } else if (!packed) {
          transposed.rates[slot] = rates[e];
        }
      }
    }
  }

  /** Builds one matrix, row after row. */
  public static final class Builder {
    private static final int MAX_TRANSITIONS = Integer.MAX_VALUE - (1 << 16);

    private static final int ENTRIES_AT_A_TIME = 4096;

    private final MatrixEntries entries = new MatrixEntries();
    private final IntArrayList rowStarts = IntArrayList.of(0);
    private final RowBuffer open = new RowBuffer();

    /** Adds to the current row's rate to a target. A self-loop or a rate of 0 is dropped. */
    public void add(int target, double rate) {
      open.add(target, rate);
    }

    /** Closes the current row and opens the next. */
    public void endRow() {
      open.endRow();
      if (open.size >= ENTRIES_AT_A_TIME) {
        append(open);
      }
    }

    /** Copies the next rows, which were filled elsewhere instead of by {@link #add}. */
    public Builder append(RowBuffer rows) {
      Preconditions.checkState(!rows.isRowOpen(), "the last row was not ended");
      if ((long) entries.size() + rows.size > MAX_TRANSITIONS) {
        throw new NumericalFailure(
            NumericalFailure.Reason.LIMIT,
            "the chain has more than " + MAX_TRANSITIONS + " transitions");
      }
      for (int row = 0; row < rows.ends.size(); row++) {
        rowStarts.add(entries.size() + rows.ends.getInt(row));
      }
      entries.add(rows);
      open.restart(rowStarts.size() - 1);
      return this;
    }

    /** Tells whether two bytes have sufficed for every rate so far. */
    public boolean hasFewRates() {
      return entries.allCoded();
    }

    /** Returns the number of transitions so far. */
    public long transitions() {
      return (long) entries.size() + open.size;
    }

    /** Returns the matrix and uses up this builder. Every target must have its row by now. */
    public RateMatrix build() {
      append(open);
      Preconditions.checkState(
          entries.highestTarget() < rowStarts.size() - 1,
          "state %s has no row",
          entries.highestTarget());
      int[] starts = rowStarts.toIntArray();
      rowStarts.clear();
      rowStarts.trim();
      return entries.drain(starts);
    }
  }
}
