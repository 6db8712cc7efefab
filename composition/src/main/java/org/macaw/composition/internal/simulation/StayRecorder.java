package org.macaw.composition.internal.simulation;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.state.Stopwatches;

/**
 * Tallies the stays of one path, each with its whole length in the batch in which it ends.
 *
 * <p>A tally is too large to keep for every batch of every stream. So unless told otherwise, a new
 * one begins only with the batches 0, 1, 2, 4, 8 and so on, which stays true when pairs of batches
 * are joined.
 */
final class StayRecorder {

  private final TimeLayout times;
  private final Stopwatches stopwatches;
  private final boolean everyBatch;

  /** For each stay, the sum of the lengths that have ended in this batch. */
  private final double[] sums;

  /** The tallies, by the first batch that they cover. */
  private NavigableMap<Integer, LengthTally[]> tallies = new TreeMap<>();

  private LengthTally[] present = {};

  StayRecorder(TimeLayout times, SamplePath path, boolean everyBatch) {
    this.times = times;
    this.everyBatch = everyBatch;
    sums = new double[times.stays.size()];
    stopwatches = path.timeStays(times::staysOf, this::ended);
  }

  private void ended(int stay, double length) {
    sums[stay] += length;
    present[stay].add(length, times.rounding(length, stopwatches.now()));
  }

  void beginBatch(int batch) {
    if (everyBatch || Integer.bitCount(batch) <= 1) {
      present = times.stayTallies();
      tallies.put(batch, present);
    }
  }

  /**
   * Writes the lengths that ended in a unit of time in the place of each stay's first statistic, so
   * that the tests of the warm-up see them.
   */
  void endBatch(double[] row, double span) {
    for (int stay = 0; stay < sums.length; stay++) {
      row[times.stays.get(stay).statistics().get(0)] = sums[stay] / span;
      sums[stay] = 0;
    }
  }

  void joinPairs() {
    NavigableMap<Integer, LengthTally[]> joined = new TreeMap<>();
    tallies.forEach(
        (batch, own) -> {
          LengthTally[] earlier = joined.putIfAbsent(batch / 2, own);
          if (earlier != null) {
            LengthTally.addAll(earlier, own);
          }
        });
    tallies = joined;
  }

  /** Returns the first batch from some batch on with which a tally begins in any recorder. */
  static int firstTallyFrom(int batch) {
    return batch <= 1 ? batch : 2 * Integer.highestOneBit(batch - 1);
  }

  /** Adds to some totals the tallies that begin in a range of batches. */
  void addEnded(int from, int to, LengthTally[] totals) {
    tallies.subMap(from, to).values().forEach(own -> LengthTally.addAll(totals, own));
  }

  /**
   * Adds to some totals the open stays that are older than the warm-up. No stay can have begun
   * before the path did, so the tallies lack some long ones: on average exactly as many as these.
   */
  void addOverdue(double warmUp, LengthTally[] totals) {
    stopwatches.open(
        (stay, age) -> {
          if (age > warmUp) {
            totals[stay].addOverdue(age);
          }
        });
  }
}
