package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.macaw.automata.problem.SolveException;

/** Numbers distinct keys of a fixed number of words, in the order first seen. */
final class WordTable {
  private static final int FIRST_PLACES = 16;
  private static final int FETCHED_AT_ONCE = 32;
  private static final int MOST_PLACES = 1 << 30;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final int width;
  private long[] keys;

  /**
   * Each place holds 0, or a number plus one under some bits of its key's hash. So the index is
   * small enough for the processor's cache, and a search seldom reads a key that is not the one it
   * wants.
   */
  private int[] places;

  private int size;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private long fetched;

  WordTable(int width) {
    this.width = width;
    keys = new long[width];
    places = new int[FIRST_PLACES];
  }

  int size() {
    return size;
  }

  /** Returns the memory in use, with room for the next growth. */
  long bytes() {
    return 3 * (Long.BYTES * (long) keys.length + Integer.BYTES * (long) places.length);
  }

  void clear() {
    if (places.length > FIRST_PLACES + 16L * size) {
      places = new int[FIRST_PLACES];
    } else {
      Arrays.fill(places, 0);
    }
    size = 0;
  }

  /** Frees the index, after which keys can only be loaded. */
  void seal() {
    places = new int[0];
    keys = LongArrays.trim(keys, size * width);
  }

  /** Returns the number of the key at an offset in an array, or -1. */
  int find(long[] key, int offset) {
    return (places[placeOf(key, offset, hash(key, offset))] & (places.length - 1)) - 1;
  }

  /**
   * Reads where the searches of a table for some keys will start, so that the waits for memory
   * overlap. The other table is only read.
   */
  void fetch(WordTable searched, long[] wanted, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += searched.places[hash(wanted, i * width) & (searched.places.length - 1)];
    }
    fetched = sum;
  }

  /** Interns all keys of another table, and writes down their numbers. */
  void internAll(WordTable other, int[] numbers) {
    for (int i = 0; i < other.size; i++) {
      if (i % FETCHED_AT_ONCE == 0) {
        other.fetch(this, other.keys, i, Math.min(other.size, i + FETCHED_AT_ONCE));
      }
      numbers[i] = intern(other.keys, i * width);
    }
  }

  /** Returns the number of a key, which is {@link #size} before the call if it is new. */
  int intern(long[] key, int offset) {
    int hash = hash(key, offset);
    int at = placeOf(key, offset, hash);
    if (places[at] != 0) {
      return (places[at] & (places.length - 1)) - 1;
    }
    keys = LongArrays.grow(keys, (size + 1) * width);
    copy(key, offset, keys, size * width);
    places[at] = (hash & -places.length) | ++size;
    if (size > places.length / 2) {
      grow();
    }
    return size - 1;
  }

  void load(int number, long[] into) {
    copy(keys, number * width, into, 0);
  }

  /** Most keys are one word, and here and below that word is handled without starting a loop. */
  private void copy(long[] from, int offset, long[] into, int at) {
    into[at] = from[offset];
    for (int word = 1; word < width; word++) {
      into[at + word] = from[offset + word];
    }
  }

  private int hash(long[] key, int offset) {
    long hash = key[offset] * GOLDEN;
    for (int word = 1; word < width; word++) {
      hash = (Long.rotateLeft(hash, 23) ^ key[offset + word]) * GOLDEN;
    }
    return (int) (((hash ^ (hash >>> Integer.SIZE)) * GOLDEN) >>> Integer.SIZE);
  }

  private int placeOf(long[] key, int offset, int hash) {
    int mask = places.length - 1;
    int at = hash & mask;
    while (places[at] != 0
        && (((places[at] ^ hash) & ~mask) != 0 || !holds((places[at] & mask) - 1, key, offset))) {
      at = (at + 1) & mask;
    }
    return at;
  }

  private boolean holds(int number, long[] key, int offset) {
    long difference = keys[number * width] ^ key[offset];
    for (int word = 1; word < width; word++) {
      difference |= keys[number * width + word] ^ key[offset + word];
    }
    return difference == 0;
  }

  private void grow() {
    if (places.length > MOST_PLACES / 2 / width) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "the Markov chain has too many states to number: stopped at " + size + ". Use simulate");
    }
    places = new int[2 * places.length];
    for (int number = 0; number < size; number++) {
      int hash = hash(keys, number * width);
      places[placeOf(keys, number * width, hash)] = (hash & -places.length) | (number + 1);
    }
  }
}
