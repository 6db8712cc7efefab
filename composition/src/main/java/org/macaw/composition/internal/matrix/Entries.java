package org.macaw.composition.internal.matrix;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The entries of a matrix under construction. They grow in chunks, so growing never copies, and a
 * rate takes two bytes for as long as the distinct rates are few.
 */
final class Entries {
  private static final int CHUNK = 1 << 13;
  private static final int MAX_CODES = 1 << Character.SIZE;

  private final Deque<int[]> targetChunks = new ArrayDeque<>();
  private final Deque<char[]> codeChunks = new ArrayDeque<>();
  private final Deque<double[]> rateChunks = new ArrayDeque<>();
  private final Long2IntOpenHashMap codeOfRate = new Long2IntOpenHashMap();
  private final DoubleArrayList distinctRates = new DoubleArrayList();
  private int size;
  private int coded;

  int size() {
    return size;
  }

  void add(int target, double rate) {
    if (size % CHUNK == 0) {
      targetChunks.add(new int[CHUNK]);
    }
    targetChunks.getLast()[size % CHUNK] = target;
    if (distinctRates.size() < MAX_CODES) {
      addCoded(rate);
    } else {
      addPlain(rate);
    }
    size++;
  }

  private void addCoded(double rate) {
    long bits = Double.doubleToRawLongBits(rate);
    int code = codeOfRate.getOrDefault(bits, -1);
    if (code < 0) {
      code = distinctRates.size();
      codeOfRate.put(bits, code);
      distinctRates.add(rate);
    }
    if (coded % CHUNK == 0) {
      codeChunks.add(new char[CHUNK]);
    }
    codeChunks.getLast()[coded++ % CHUNK] = (char) code;
  }

  private void addPlain(double rate) {
    int offset = (size - coded) % CHUNK;
    if (offset == 0) {
      rateChunks.add(new double[CHUNK]);
    }
    rateChunks.getLast()[offset] = rate;
  }

  /** Moves the entries into a matrix, letting go of each chunk once it is copied. */
  RateMatrix drain(int[] rowStarts) {
    char[] codes = drain(codeChunks, new char[coded], 0, coded);
    int[] targets = drain(targetChunks, new int[size], 0, size);
    if (coded == size) {
      return new RateMatrix(rowStarts, targets, codes, distinctRates.toDoubleArray());
    }
    double[] rates = drain(rateChunks, new double[size], coded, size);
    for (int e = 0; e < coded; e++) {
      rates[e] = distinctRates.getDouble(codes[e]);
    }
    return new RateMatrix(rowStarts, targets, null, rates);
  }

  private static <A> A drain(Deque<A> chunks, A whole, int from, int to) {
    for (int at = from; !chunks.isEmpty(); at += CHUNK) {
      System.arraycopy(chunks.remove(), 0, whole, at, Math.min(CHUNK, to - at));
    }
    return whole;
  }
}
