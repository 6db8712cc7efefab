package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;

/** For each cell of the state, those of some numbered readers that it can disturb. */
final class Dependents {
  private final Int2ObjectMap<IntArrayList> byCell = new Int2ObjectOpenHashMap<>();

  private final BitSet reading = new BitSet();

  boolean has(int reader) {
    return reading.get(reader);
  }

  void add(int reader, IntSet cells) {
    reading.set(reader, !cells.isEmpty());
    cells.forEach(
        (int cell) -> byCell.computeIfAbsent(cell, key -> new IntArrayList()).add(reader));
  }

  /** Returns, in order, the readers of any of some cells. */
  int[] of(int[] cells) {
    IntSet readers = new IntRBTreeSet();
    for (int cell : cells) {
      if (byCell.containsKey(cell)) {
        readers.addAll(byCell.get(cell));
      }
    }
    return readers.toIntArray();
  }
}
