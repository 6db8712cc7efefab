package org.macaw.numerics.internal.matrix;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Numbers distinct rates in the order first seen. */
final class RateDictionary {
  final DoubleArrayList rates = new DoubleArrayList();
  private final Long2IntOpenHashMap codes = new Long2IntOpenHashMap(4, Hash.FAST_LOAD_FACTOR / 2);

  int codeOf(double rate) {
    long bits = Double.doubleToRawLongBits(rate);
    int code = codes.getOrDefault(bits, -1);
    if (code < 0) {
      code = rates.size();
      codes.put(bits, code);
      rates.add(rate);
    }
    return code;
  }

  void clear() {
    codes.clear();
    codes.trim(4 * rates.size());
    rates.clear();
  }
}
