package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;

/** A basis of sparse vectors in echelon form. */
final class Echelon {
  static final double ROUNDING = 1e-9;

  /** The vectors by their first cell, which is scaled to 1. */
  final Int2ObjectMap<Int2DoubleOpenHashMap> basis = new Int2ObjectOpenHashMap<>();

  /** Adds what is left of a vector after {@link #reduce}, and leaves the argument alone. */
  void add(Int2DoubleOpenHashMap vector) {
    Int2DoubleOpenHashMap rest = vector.clone();
    int first = reduce(rest, ROUNDING);
    if (first >= 0) {
      double pivot = rest.get(first);
      rest.int2DoubleEntrySet().forEach(entry -> entry.setValue(entry.getDoubleValue() / pivot));
      basis.put(first, rest);
    }
  }

  /** Subtracts the basis from a vector, and returns the first cell that it cannot clear, or -1. */
  int reduce(Int2DoubleOpenHashMap vector, double negligible) {
    IntRBTreeSet cells = new IntRBTreeSet(vector.keySet());
    while (!cells.isEmpty()) {
      int cell = cells.firstInt();
      double value = vector.get(cell);
      if (basis.containsKey(cell) && Math.abs(value) > ROUNDING) {
        basis
            .get(cell)
            .int2DoubleEntrySet()
            .forEach(entry -> vector.addTo(entry.getIntKey(), -value * entry.getDoubleValue()));
        cells.addAll(basis.get(cell).keySet());
      } else if (Math.abs(value) > negligible) {
        return cell;
      }
      cells.remove(cell);
      vector.remove(cell);
    }
    return -1;
  }
}
