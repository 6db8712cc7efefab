package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.macaw.automata.problem.SolveException;

/** Numbers distinct keys of a fixed number of words, in the order first seen. */
final class WordTable {
  private static final int FIRST_PLACES = 16;
  private static final int FETCHED_AT_ONCE = 32;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final int width;
  private long[] keys;

  /** Each place holds a number plus one, or 0, and then its key: a search reads one cache line. */
  private long[] places;

  private int shift;
  private int size;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private long fetched;

  WordTable(int width) {
    this.width = width;
    keys = new long[width];
    places = emptyPlaces(FIRST_PLACES);
  }

  int size() {
    return size;
  }

  /** Returns the memory in use, with room for the next growth. */
  long bytes() {
    return 3L * Long.BYTES * (keys.length + (long) places.length);
  }

  void clear() {
    if (capacity() > FIRST_PLACES + 16L * size) {
      places = emptyPlaces(FIRST_PLACES);
    } else {
      Arrays.fill(places, 0);
    }
    size = 0;
  }

  /** Frees the index, after which keys can only be loaded. */
  void seal() {
    places = new long[0];
  }

  /** Returns the number of the key at an offset in an array, or -1. */
  int find(long[] key, int offset) {
    return (int) places[placeOf(key, offset)] - 1;
  }

  /**
   * Reads where the searches of a table for some keys will start, so that the waits for memory
   * overlap. The other table is only read.
   */
  void fetch(WordTable searched, long[] wanted, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += searched.places[searched.home(wanted, i * width)];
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
    int at = placeOf(key, offset);
    if (places[at] != 0) {
      return (int) places[at] - 1;
    }
    keys = LongArrays.grow(keys, (size + 1) * width);
    for (int word = 0; word < width; word++) {
      keys[size * width + word] = key[offset + word];
      places[at + 1 + word] = key[offset + word];
    }
    places[at] = ++size;
    if (size > capacity() / 3 * 2) {
      grow();
    }
    return size - 1;
  }

  void load(int number, long[] into) {
    for (int word = 0; word < width; word++) {
      into[word] = keys[number * width + word];
    }
  }

  private int capacity() {
    return 1 << (Long.SIZE - shift);
  }

  private int home(long[] key, int offset) {
    long hash = key[offset] * GOLDEN;
    for (int word = 1; word < width; word++) {
      hash = (Long.rotateLeft(hash, 23) ^ key[offset + word]) * GOLDEN;
    }
    return (int) (((hash ^ (hash >>> Integer.SIZE)) * GOLDEN) >>> shift) * (width + 1);
  }

  private int placeOf(long[] key, int offset) {
    int at = home(key, offset);
    while (places[at] != 0 && !holds(at, key, offset)) {
      at = at + width + 1 == places.length ? 0 : at + width + 1;
    }
    return at;
  }

  private boolean holds(int at, long[] key, int offset) {
    long difference = places[at + 1] ^ key[offset];
    for (int word = 1; word < width; word++) {
      difference |= places[at + 1 + word] ^ key[offset + word];
    }
    return difference == 0;
  }

  /** The hash's high bits choose the place, so this writes nearly in order. */
  private void grow() {
    long[] old = places;
    if (old.length > Integer.MAX_VALUE / 2) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "the Markov chain has too many states to number: stopped at " + size + ". Use simulate");
    }
    places = emptyPlaces(2 * capacity());
    for (int from = 0; from < old.length; from += width + 1) {
      if (old[from] != 0) {
        int to = placeOf(old, from + 1);
        for (int word = 0; word <= width; word++) {
          places[to + word] = old[from + word];
        }
      }
    }
  }

  private long[] emptyPlaces(int capacity) {
    shift = Long.SIZE - Integer.numberOfTrailingZeros(capacity);
    return new long[capacity * (width + 1)];
  }
}
