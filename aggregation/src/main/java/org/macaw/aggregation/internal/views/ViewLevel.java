package org.macaw.aggregation.internal.views;

/**
 * How much a view remembers.
 *
 * @param groups the groups of classes that hidden members keep at all times, at least
 * @param clusters the clusters within a group that a held member keeps, at least
 * @param front the entries at the head of a queue that keep their order
 * @param bandGrowth the ratio by which the bands of the tagged member's place in a queue widen
 * @param labels the labels that can be marked as the tagged member's own
 */
public record ViewLevel(int groups, int clusters, int front, double bandGrowth, int labels) {
  /** The growth that leaves one band for all places behind the front. */
  public static final double ONE_BAND = Double.POSITIVE_INFINITY;

  /** Returns this level with a band for each place, without which a wait would vary too much. */
  public ViewLevel withExactPlaces() {
    return new ViewLevel(groups, clusters, front, 1, labels);
  }

  /** Returns the fewest entries ahead of the tagged one in a band. */
  int bandStart(int band) {
    double start = 0;
    for (int i = 0; i < band; i++) {
      start = nextStart(start);
    }
    return (int) start;
  }

  int bandOf(int ahead) {
    int band = 0;
    for (double start = nextStart(0); start <= ahead; start = nextStart(start)) {
      band++;
    }
    return band;
  }

  private double nextStart(double start) {
    return Math.max(start + 1, Math.floor((start + 1) * bandGrowth) - 1);
  }
}
