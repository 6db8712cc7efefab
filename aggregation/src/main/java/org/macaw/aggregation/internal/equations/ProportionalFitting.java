package org.macaw.aggregation.internal.equations;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.views.ClassTable;
import org.macaw.aggregation.internal.views.CommonState;

/**
 * Works out the classes of the hidden members of the tagged member's own group, by iterative
 * proportional fitting. The views tell p(k, s), the chance that a member of class k is in slot s of
 * a common state. Knowing that the tagged member is in slot l changes that to w(l, s, k), such that
 *
 * <ol>
 *   <li>each slot holds its hidden members,
 *   <li>each class has its hidden members, and
 *   <li>the mean over l is p again, so that all views agree on the flows between common states.
 * </ol>
 *
 * <p>Like classes are fitted as one bundle, which keeps the cost of a fit the same for any number
 * of classes.
 */
final class ProportionalFitting {
  /** A fixed number of sweeps keeps the equations smooth, and more did not improve the accuracy. */
  private static final int SWEEPS = 4;

  private static final double TINY = 1e-30;

  private final SlotOccupancy shares;
  private final double[] values;
  private final int group;
  private final int view;
  private final int[][] bundles;
  private final double[] hidden;
  private final double[] bundleSizes;
  private final double[] sums;
  private @Nullable CommonState state;

  private int size;
  private int[] slots = {};
  private int[] counts = {};

  /** By slot: the chance of the tagged member, and the expected members of each bundle. */
  private double[] tagged = {};

  private double[][] expected = {};

  /** The expected members by the tagged member's slot, slot and bundle. */
  private double[][][] fitted = {};

  ProportionalFitting(SlotOccupancy shares, int group, int view, int[][] bundles, double[] hidden) {
    this.shares = shares;
    this.group = group;
    this.view = view;
    this.bundles = bundles;
    this.hidden = hidden;
    values = shares.values();
    sums = new double[bundles.length];
    bundleSizes =
        Arrays.stream(bundles)
            .mapToDouble(bundle -> Arrays.stream(bundle).mapToDouble(k -> hidden[k]).sum())
            .toArray();
  }

  /** Clears the cached fit, because the slot occupancies have changed. */
  void forget() {
    state = null;
  }

  /** Returns the mean of a table over a slot's hidden members, or NaN if the views see none. */
  double mean(CommonState common, int taggedSlot, int slot, ClassTable table) {
    if (common != state) {
      state = common;
      start(common);
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        fitCounts();
        fitMeans();
      }
    }
    int s = Arrays.binarySearch(slots, 0, size, slot);
    double[] members = fitted[Arrays.binarySearch(slots, 0, size, taggedSlot)][s];
    int row = shares.row(common, slot);
    double total = 0;
    double sum = 0;
    for (int b = 0; b < bundles.length; b++) {
      double present = 0;
      double amount = 0;
      for (int k : bundles[b]) {
        present += hidden[k] * values[row + k];
        amount += hidden[k] * values[row + k] * table.at(k);
      }
      double scale = members[b] / expected[s][b];
      total += present * scale;
      sum += amount * scale;
    }
    return sum / total;
  }

  private void start(CommonState common) {
    List<CommonState.Slot> all = common.slots();
    if (all.size() > slots.length) {
      slots = new int[all.size()];
      counts = new int[all.size()];
      tagged = new double[all.size()];
      expected = new double[all.size()][bundles.length];
      fitted = new double[all.size()][all.size()][bundles.length];
    }
    size = 0;
    for (int slot = 0; slot < all.size(); slot++) {
      if (all.get(slot).kind() == CommonState.Kind.MEMBER && all.get(slot).group() == group) {
        int row = shares.row(common, slot);
        for (int b = 0; b < bundles.length; b++) {
          double members = TINY;
          for (int k : bundles[b]) {
            members += hidden[k] * values[row + k];
          }
          expected[size][b] = members;
        }
        tagged[size] = values[row + view];
        counts[size] = all.get(slot).count();
        slots[size++] = slot;
      }
    }
    for (int l = 0; l < size; l++) {
      for (int s = 0; s < size; s++) {
        System.arraycopy(expected[s], 0, fitted[l][s], 0, bundles.length);
      }
    }
  }

  /** Scales the fit to the members of each slot, and then to the members of each class. */
  private void fitCounts() {
    for (int l = 0; l < size; l++) {
      Arrays.fill(sums, TINY);
      for (int s = 0; s < size; s++) {
        double[] row = fitted[l][s];
        double total = TINY;
        for (double members : row) {
          total += members;
        }
        double scale = (counts[s] - (s == l ? 1 : 0)) / total;
        for (int b = 0; b < row.length; b++) {
          row[b] *= scale;
          sums[b] += row[b];
        }
      }
      divideInto(bundleSizes);
      for (int s = 0; s < size; s++) {
        scale(fitted[l][s]);
      }
    }
  }

  private void fitMeans() {
    for (int s = 0; s < size; s++) {
      Arrays.fill(sums, TINY);
      for (int l = 0; l < size; l++) {
        double[] row = fitted[l][s];
        for (int b = 0; b < row.length; b++) {
          sums[b] += tagged[l] * row[b];
        }
      }
      divideInto(expected[s]);
      for (int l = 0; l < size; l++) {
        scale(fitted[l][s]);
      }
    }
  }

  private void divideInto(double[] wanted) {
    for (int b = 0; b < sums.length; b++) {
      sums[b] = wanted[b] / sums[b];
    }
  }

  private void scale(double[] row) {
    for (int b = 0; b < row.length; b++) {
      row[b] *= sums[b];
    }
  }
}
