package org.macaw.aggregation.internal.views;

/**
 * Tells early that a breadth-first search will outgrow its budget. The share of the nodes found
 * that are still to be expanded falls by about the same amount each time that the search doubles,
 * and the search ends when it reaches 0.
 */
final class SizeForecast {
  /** In a smaller search, single layers of nodes move the share too much. */
  private static final int FIRST_LOOK = 4096;

  /** Where the share hardly falls, as along a long queue, it is taken to fall by this much. */
  private static final double LEAST_FALL = 0.05;

  /** The fall steepens at the end, so a straight line overstates the size by up to this factor. */
  private static final double OVERSTATEMENT = 2;

  private double lastShare = Double.NaN;

  /** Hears of each node in turn, and returns a factor by which the search is still to grow. */
  double leastGrowth(int expanded, int found) {
    if (expanded < FIRST_LOOK || Integer.bitCount(expanded) != 1) {
      return 1;
    }
    double share = 1 - (double) expanded / found;
    double doublings = expanded == FIRST_LOOK ? 0 : share / Math.max(LEAST_FALL, lastShare - share);
    lastShare = share;
    return Math.max(1, Math.pow(2, doublings) / OVERSTATEMENT);
  }
}
