package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.macaw.composition.internal.state.PackedState;

/** Numbers distinct byte strings in the order first seen, with no object for any of them. */
public final class StateTable {
  /** The most strings that a table can hold. */
  public static final int CAPACITY = 700_000_000;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Strings lie in pages, so that growing never copies more than one page. */
  private static final int PAGE_BITS = 10;

  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final int FIRST_PLACES = 64;

  private byte[][] pages = {new byte[256]};
  private int[][] starts = {new int[PAGE_SIZE + 1]};

  /** Each place holds the upper half of a hash and a number plus one, or 0. */
  private long[] places = new long[FIRST_PLACES];

  private int size;
  private long contentBytes;

  public int size() {
    return size;
  }

  /** Returns the memory in use, with room for the next doubling of the index. */
  public long bytes() {
    return contentBytes + (long) Integer.BYTES * size + 3L * Long.BYTES * places.length;
  }

  public void clear() {
    if (places.length > FIRST_PLACES + 16L * size) {
      places = new long[FIRST_PLACES];
    } else {
      Arrays.fill(places, 0);
    }
    size = 0;
    contentBytes = 0;
  }

  /** Frees the index, after which strings can only be loaded. */
  public void seal() {
    places = new long[0];
  }

  /** Returns the number of a string, or -1. */
  public int find(PackedState state) {
    return (int) places[placeOf(state, hash(state.bytes(), state.length()))] - 1;
  }

  /** Returns the number of a string, which is {@link #size} before the call if it is new. */
  public int intern(PackedState state) {
    int hash = hash(state.bytes(), state.length());
    int at = placeOf(state, hash);
    if (places[at] != 0) {
      return (int) places[at] - 1;
    }
    append(state.bytes(), state.length());
    places[at] = (long) hash << Integer.SIZE | size;
    if (size > places.length - (places.length >> 2)) {
      grow();
    }
    return size - 1;
  }

  public void load(int number, PackedState into) {
    int[] pageStarts = starts[number >> PAGE_BITS];
    int slot = number & (PAGE_SIZE - 1);
    into.set(pages[number >> PAGE_BITS], pageStarts[slot], pageStarts[slot + 1] - pageStarts[slot]);
  }

  private int placeOf(PackedState state, int hash) {
    int mask = places.length - 1;
    int at = hash & mask;
    for (long place = places[at]; place != 0; place = places[at]) {
      if ((int) (place >>> Integer.SIZE) == hash
          && holds((int) place - 1, state.bytes(), state.length())) {
        break;
      }
      at = (at + 1) & mask;
    }
    return at;
  }

  private boolean holds(int number, byte[] bytes, int length) {
    int[] pageStarts = starts[number >> PAGE_BITS];
    int slot = number & (PAGE_SIZE - 1);
    return Arrays.equals(
        pages[number >> PAGE_BITS], pageStarts[slot], pageStarts[slot + 1], bytes, 0, length);
  }

  private void append(byte[] bytes, int length) {
    int page = size >> PAGE_BITS;
    int slot = size & (PAGE_SIZE - 1);
    if (slot == 0 && page > 0) {
      openPage(page);
    }
    int start = starts[page][slot];
    if (start + length > pages[page].length) {
      pages[page] = Arrays.copyOf(pages[page], 2 * (start + length));
    }
    System.arraycopy(bytes, 0, pages[page], start, length);
    starts[page][slot + 1] = start + length;
    contentBytes += length;
    size++;
  }

  /** Trims the full page, and hands its roomy buffer on to the new one. */
  private void openPage(int page) {
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
      starts = Arrays.copyOf(starts, 2 * page);
    }
    pages[page] = pages[page - 1];
    pages[page - 1] = Arrays.copyOf(pages[page], starts[page - 1][PAGE_SIZE]);
    starts[page] = new int[PAGE_SIZE + 1];
  }

  private void grow() {
    long[] larger = new long[2 * places.length];
    int mask = larger.length - 1;
    for (long place : places) {
      if (place != 0) {
        int at = (int) (place >>> Integer.SIZE) & mask;
        while (larger[at] != 0) {
          at = (at + 1) & mask;
        }
        larger[at] = place;
      }
    }
    places = larger;
  }

  private static int hash(byte[] bytes, int length) {
    long hash = length;
    int i = 0;
    for (; i + Long.BYTES <= length; i += Long.BYTES) {
      hash = HashCommon.mix(hash ^ (long) WORDS.get(bytes, i));
    }
    long tail = 0;
    for (; i < length; i++) {
      tail = tail << Byte.SIZE | Byte.toUnsignedLong(bytes[i]);
    }
    return (int) HashCommon.murmurHash3(hash ^ tail);
  }
}
