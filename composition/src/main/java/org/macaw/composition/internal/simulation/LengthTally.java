package org.macaw.composition.internal.simulation;

import java.util.Arrays;
import java.util.List;
import org.macaw.automata.internal.model.Summary;

/** What is kept of some lengths of one time, in memory that does not grow with their number. */
final class LengthTally {

  /** The positive, finite lengths, if more than moments is asked. */
  final LengthHistogram histogram;

  long count;
  long zeros;

  /** The times that are known never to end. The sums leave them out. */
  long endless;

  double sum;
  double squares;
  double longest;

  /** The stays that were still open at the end of a path and older than its warm-up. */
  long overdue;

  double overdueSum;
  double overdueSquares;

  private final boolean needsHistogram;

  /** The times that probabilities compare with, in order, and the lengths by where they fell. */
  private final double[] thresholds;

  /** At {@code 2 i} those between threshold {@code i} and the one before, and next those at it. */
  private final long[] between;

  LengthTally(List<Summary> summaries, LengthHistogram histogram) {
    this.histogram = histogram;
    thresholds =
        summaries.stream()
            .filter(Summary::isProbability)
            .mapToDouble(summary -> summary.argument() + 0.0)
            .sorted()
            .distinct()
            .toArray();
    between = new long[2 * thresholds.length + 1];
    needsHistogram =
        thresholds.length > 0
            || summaries.stream().anyMatch(summary -> summary.kind() == Summary.Kind.QUANTILE);
  }

  /** Counts a length. One that lies within its rounding of a threshold counts as equal to it. */
  void add(double length, double rounding) {
    count++;
    if (length == Double.POSITIVE_INFINITY) {
      endless++;
      between[2 * thresholds.length]++;
      return;
    }
    int next = 0;
    while (next < thresholds.length && thresholds[next] < length - rounding) {
      next++;
    }
    boolean equal = next < thresholds.length && thresholds[next] <= length + rounding;
    between[2 * next + (equal ? 1 : 0)]++;
    if (length <= 0) {
      zeros++;
      return;
    }
    sum += length;
    squares += length * length;
    if (length > longest) {
      longest = length;
    }
    if (needsHistogram) {
      histogram.add(length);
    }
  }

  void addOverdue(double age) {
    overdue++;
    overdueSum += age;
    overdueSquares += age * age;
  }

  void add(LengthTally other) {
    histogram.add(other.histogram);
    count += other.count;
    zeros += other.zeros;
    endless += other.endless;
    sum += other.sum;
    squares += other.squares;
    longest = Math.max(longest, other.longest);
    overdue += other.overdue;
    overdueSum += other.overdueSum;
    overdueSquares += other.overdueSquares;
    Arrays.setAll(between, i -> between[i] + other.between[i]);
  }

  /** Returns how many of the lengths a probability counts. */
  long counted(Summary probability) {
    int at = 2 * Arrays.binarySearch(thresholds, probability.argument() + 0.0) + 1;
    long below = Arrays.stream(between, 0, at).sum();
    return switch (probability.kind()) {
      case BELOW -> below;
      case AT_MOST -> below + between[at];
      case ABOVE -> count - below - between[at];
      default -> count - below;
    };
  }

  /** Adds each of some tallies to its counterpart. */
  static void addAll(LengthTally[] totals, LengthTally[] parts) {
    for (int i = 0; i < totals.length; i++) {
      totals[i].add(parts[i]);
    }
  }
}
