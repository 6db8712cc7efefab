package org.macaw.numerics.internal.matrix;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The entries of a matrix under construction. They grow in chunks, so growing never copies, and a
 * rate takes two bytes for as long as the distinct rates are few.
 */
final class MatrixEntries {
  private static final int CHUNK = 1 << 13;
  private static final int MAX_CODES = 1 << Character.SIZE;

  private final Deque<int[]> targetChunks = new ArrayDeque<>();
  private final Deque<char[]> codeChunks = new ArrayDeque<>();
  private final Deque<double[]> rateChunks = new ArrayDeque<>();
  private final RateDictionary palette = new RateDictionary();
  private int size;
  private int coded;
  private int highestTarget = -1;

  int size() {
    return size;
  }

  boolean allCoded() {
    return coded == size;
  }

  int highestTarget() {
    return highestTarget;
  }

  void add(RowBuffer rows) {
    double[] rates = rows.palette.rates.elements();
    int[] codes = new int[rows.palette.rates.size()];
    for (int i = 0; i < codes.length && palette.rates.size() <= MAX_CODES; i++) {
      codes[i] = palette.codeOf(rates[i]);
    }
    for (int done = 0; done < rows.size; ) {
      int offset = size % CHUNK;
      int count = Math.min(CHUNK - offset, rows.size - done);
      if (offset == 0) {
        targetChunks.add(new int[CHUNK]);
      }
      addTargets(rows.targets, done, offset, count);
      if (palette.rates.size() <= MAX_CODES) {
        addCoded(rows.codes, done, offset, count, codes);
      } else {
        addPlain(rows.codes, done, count, rates);
      }
      size += count;
      done += count;
    }
  }

  private void addTargets(int[] targets, int from, int offset, int count) {
    System.arraycopy(targets, from, targetChunks.getLast(), offset, count);
    int highest = highestTarget;
    for (int i = from; i < from + count; i++) {
      highest = Math.max(highest, targets[i]);
    }
    highestTarget = highest;
  }

  private void addCoded(int[] ownCodes, int from, int offset, int count, int[] codes) {
    if (offset == 0) {
      codeChunks.add(new char[CHUNK]);
    }
    char[] chunk = codeChunks.getLast();
    for (int i = 0; i < count; i++) {
      chunk[offset + i] = (char) codes[ownCodes[from + i]];
    }
    coded += count;
  }

  private void addPlain(int[] ownCodes, int from, int count, double[] rates) {
    for (int i = 0; i < count; i++) {
      int offset = (size + i - coded) % CHUNK;
      if (offset == 0) {
        rateChunks.add(new double[CHUNK]);
      }
      rateChunks.getLast()[offset] = rates[ownCodes[from + i]];
    }
  }

  /** Moves the entries into a matrix, letting go of each chunk once it is copied. */
  RateMatrix drain(int[] rowStarts) {
    int shift = Integer.SIZE - Integer.numberOfLeadingZeros(palette.rates.size() - 1);
    if (size > 0 && allCoded() && shift <= Integer.numberOfLeadingZeros(rowStarts.length)) {
      double[] rates = new double[1 << shift];
      Arrays.setAll(rates, code -> palette.rates.getDouble(code % palette.rates.size()));
      int[] entries = new int[size];
      for (int at = 0; at < size; at += CHUNK) {
        pack(targetChunks.remove(), codeChunks.remove(), shift, entries, at);
      }
      return new RateMatrix(rowStarts, entries, shift, true, null, rates);
    }
    char[] codes = drain(codeChunks, new char[coded], 0, coded);
    int[] targets = drain(targetChunks, new int[size], 0, size);
    if (allCoded()) {
      return new RateMatrix(rowStarts, targets, 0, false, codes, palette.rates.toDoubleArray());
    }
    double[] rates = drain(rateChunks, new double[size], coded, size);
    for (int e = 0; e < coded; e++) {
      rates[e] = palette.rates.getDouble(codes[e]);
    }
    return new RateMatrix(rowStarts, targets, 0, false, null, rates);
  }

  private static void pack(int[] targets, char[] codes, int shift, int[] entries, int at) {
    for (int i = 0, count = Math.min(CHUNK, entries.length - at); i < count; i++) {
      entries[at + i] = targets[i] << shift | codes[i];
    }
  }

  private static <A> A drain(Deque<A> chunks, A whole, int from, int to) {
    for (int at = from; !chunks.isEmpty(); at += CHUNK) {
      System.arraycopy(chunks.remove(), 0, whole, at, Math.min(CHUNK, to - at));
    }
    return whole;
  }
}
