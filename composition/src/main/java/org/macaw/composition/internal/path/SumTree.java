package org.macaw.composition.internal.path;

/** Weights that change one at a time and are drawn from in proportion, both in logarithmic time. */
final class SumTree {
  private double[] sums = new double[4];
  private int leaves = 2;

  double total() {
    return sums[1];
  }

  double get(int index) {
    return index < leaves ? sums[leaves + index] : 0;
  }

  /** Sums are formed afresh, so no rounding builds up and a total of nothing is exactly 0. */
  void set(int index, double weight) {
    while (index >= leaves) {
      grow();
    }
    int node = leaves + index;
    if (sums[node] != weight) {
      double sum = weight;
      for (; node > 1; node >>= 1) {
        sums[node] = sum;
        sum += sums[node ^ 1];
      }
      sums[1] = sum;
    }
  }

  /** Returns the index, always of a positive weight, that covers a point below the total. */
  int find(double point) {
    double rest = point;
    int node = 1;
    while (node < leaves) {
      node *= 2;
      if (rest >= sums[node] && sums[node + 1] > 0) {
        rest -= sums[node++];
      }
    }
    return node - leaves;
  }

  private void grow() {
    double[] larger = new double[4 * leaves];
    System.arraycopy(sums, leaves, larger, 2 * leaves, leaves);
    leaves *= 2;
    for (int node = leaves - 1; node > 0; node--) {
      larger[node] = larger[2 * node] + larger[2 * node + 1];
    }
    sums = larger;
  }
}
