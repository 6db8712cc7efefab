package org.macaw.composition.internal.state;

import java.util.Arrays;

/** A reusable buffer of variable-length numbers, with a place to read from. */
public final class PackedState {
  private static final int MORE = 0x80;
  private static final int DIGIT = 0x7f;
  private static final int DIGIT_BITS = 7;

  private byte[] bytes = new byte[64];
  private int length;
  private int position;

  /** Returns the backing array, of which the first {@link #length} bytes count. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public void clear() {
    length = 0;
    position = 0;
  }

  /** Replaces the content, and reads from its start. */
  public void set(byte[] source, int offset, int count) {
    if (count > bytes.length) {
      bytes = new byte[2 * count];
    }
    System.arraycopy(source, offset, bytes, 0, count);
    length = count;
    position = 0;
  }

  public void rewind() {
    position = 0;
  }

  public boolean hasMore() {
    return position < length;
  }

  /** Appends an unsigned number; small ones take one byte. */
  public void write(long value) {
    if (length + Long.BYTES + 2 > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    long rest = value;
    while ((rest & ~DIGIT) != 0) {
      bytes[length++] = (byte) (rest | MORE);
      rest >>>= DIGIT_BITS;
    }
    bytes[length++] = (byte) rest;
  }

  public long read() {
    long value = 0;
    for (int shift = 0; ; shift += DIGIT_BITS) {
      byte next = bytes[position++];
      value |= (long) (next & DIGIT) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
