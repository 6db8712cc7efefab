package org.macaw.numerics.internal.matrix;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Some consecutive rows on their way into a matrix. Each thread can fill its own. */
public final class RowBuffer {
  /** A row up to this long is searched for a repeated target; a longer one is indexed. */
  private static final int SHORT_ROW = 32;

  final IntArrayList ends = new IntArrayList();
  final RateDictionary palette = new RateDictionary();
  int[] targets = new int[16];

  /** For each entry of an ended row, the place of its rate in the palette. */
  int[] codes = new int[16];

  int size;

  private final Int2IntOpenHashMap longRowIndex = new Int2IntOpenHashMap();
  private double[] rowRates = new double[16];
  private int rowStart;
  private int state;

  /** Empties these rows, and makes the next one that of a state. */
  public void restart(int firstState) {
    ends.clear();
    palette.clear();
    size = 0;
    rowStart = 0;
    state = firstState;
  }

  /** Adds to the current row's rate to a target. A self-loop or a rate of 0 is dropped. */
  public void add(int target, double rate) {
    if (target < 0 || !(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("a transition to " + target + " at rate " + rate);
    }
    if (rate == 0 || target == state) {
      return;
    }
    int entry = entryOf(target);
    if (entry >= 0) {
      rowRates[entry - rowStart] += rate;
      return;
    }
    if (size == targets.length || size - rowStart == rowRates.length) {
      grow();
    }
    rowRates[size - rowStart] = rate;
    targets[size++] = target;
  }

  /** Closes the current row and opens the next. */
  public void endRow() {
    for (int entry = rowStart; entry < size; entry++) {
      codes[entry] = palette.codeOf(rowRates[entry - rowStart]);
    }
    ends.add(size);
    rowStart = size;
    state++;
    if (!longRowIndex.isEmpty()) {
      longRowIndex.clear();
      longRowIndex.trim(4 * SHORT_ROW);
    }
  }

  /** Replaces each target from {@code first} on by its element of {@code numbers}. */
  public void renumber(int first, int[] numbers) {
    for (int entry = 0; entry < size; entry++) {
      int target = targets[entry];
      targets[entry] = target < first ? target : numbers[target - first];
    }
  }

  boolean isRowOpen() {
    return size > rowStart;
  }

  private int entryOf(int target) {
    if (size - rowStart > SHORT_ROW) {
      for (int entry = rowStart + longRowIndex.size(); entry < size; entry++) {
        longRowIndex.put(targets[entry], entry);
      }
      return longRowIndex.getOrDefault(target, -1);
    }
    for (int entry = rowStart; entry < size; entry++) {
      if (targets[entry] == target) {
        return entry;
      }
    }
    return -1;
  }

  private void grow() {
    targets = IntArrays.grow(targets, size + 1);
    codes = IntArrays.grow(codes, targets.length);
    rowRates = DoubleArrays.grow(rowRates, size - rowStart + 1);
  }
}
