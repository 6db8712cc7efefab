package org.macaw.composition.internal.path;

/**
 * Weights that change one at a time and are drawn from in proportion, both in logarithmic time. A
 * node has eight children: summing them costs less than the jumps of a deeper tree.
 */
final class SumTree {
  private static final int BITS = 3;
  private static final int CHILDREN = 1 << BITS;

  /** The children of node {@code n} start at {@code 8n}, and the root is node 1. */
  private double[] sums = new double[2 * CHILDREN];

  private int firstLeaf = CHILDREN;

  double total() {
    return sums[1];
  }

  /** Sums are formed afresh, so no rounding builds up and a total of nothing is exactly 0. */
  void set(int index, double weight) {
    while (index >= firstLeaf) {
      grow();
    }
    int node = firstLeaf + index;
    sums[node] = weight;
    do {
      node >>= BITS;
      add(sums, node);
    } while (node > 1);
  }

  /** Returns the index, always of a positive weight, that covers a point below the total. */
  int find(double point) {
    double rest = point;
    int node = 1;
    while (node < firstLeaf) {
      node <<= BITS;
      int last = node + CHILDREN - 1;
      while (node < last && rest >= sums[node]) {
        rest -= sums[node++];
      }
      // Rounding can carry the point past the last positive weight.
      while (sums[node] == 0) {
        node--;
      }
    }
    return node - firstLeaf;
  }

  private static void add(double[] sums, int node) {
    int at = node << BITS;
    sums[node] =
        ((sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]))
            + ((sums[at + 4] + sums[at + 5]) + (sums[at + 6] + sums[at + 7]));
  }

  private void grow() {
    double[] larger = new double[CHILDREN * sums.length];
    for (int level = 1; level <= firstLeaf; level <<= BITS) {
      System.arraycopy(sums, level, larger, level << BITS, level);
    }
    larger[1] = sums[1];
    sums = larger;
    firstLeaf <<= BITS;
  }
}
