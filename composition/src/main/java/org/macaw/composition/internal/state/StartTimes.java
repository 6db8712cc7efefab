package org.macaw.composition.internal.state;

/**
 * When the stays of some members or entries began, as a ring of records of equal width. A moment is
 * the sum of two numbers, so that a brief stay keeps its digits late in a path.
 */
final class StartTimes {

  static final int PARTS = 2;

  /** The stays that each record has a moment for, in ascending order. */
  final int[] stays;

  final int width;
  double[] ring = {};
  int size;
  private int capacity;
  private int head;

  StartTimes(int[] stays) {
    this.stays = stays;
    width = PARTS * stays.length;
  }

  /** Returns where the record at a position lies in the ring. */
  int offset(int position) {
    return ((head + position) & (capacity - 1)) * width;
  }

  /** Makes room for a record at either end, perhaps in a new ring, and returns its offset. */
  int add(boolean first) {
    if (size == capacity) {
      grow();
    }
    if (first) {
      head = (head - 1) & (capacity - 1);
    }
    size++;
    return offset(first ? 0 : size - 1);
  }

  /** Takes out the record at a position, and lets the foremost fill the gap. */
  void remove(int position) {
    if (position > 0) {
      copy(ring, offset(0), ring, offset(position));
    }
    head = (head + 1) & (capacity - 1);
    size--;
  }

  /** Copies one record. Most are of one moment, for which a loop would cost more than the copy. */
  void copy(double[] from, int source, double[] to, int target) {
    to[target] = from[source];
    to[target + 1] = from[source + 1];
    if (width > PARTS) {
      System.arraycopy(from, source, to, target, width);
    }
  }

  private void grow() {
    double[] larger = new double[Math.max(1, 2 * capacity) * width];
    for (int i = 0; i < size; i++) {
      copy(ring, offset(i), larger, i * width);
    }
    ring = larger;
    capacity = Math.max(1, 2 * capacity);
    head = 0;
  }
}
