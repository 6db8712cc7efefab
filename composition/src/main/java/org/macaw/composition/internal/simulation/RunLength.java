package org.macaw.composition.internal.simulation;

import java.util.random.RandomGenerator;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;

/**
 * How far paths run: a number of batches of equal length. The first quarter of them is the warm-up,
 * or fewer if those cover a whole run that had settled.
 *
 * @param batches at least {@link #FEWEST} and less than twice that
 * @param settled the length of a shorter run that had settled, or infinity
 */
record RunLength(int batches, double batchLength, double settled) {
  static final int FEWEST = 16;

  private static final int PILOT_WORK = 256;

  RunLength(int batches, double batchLength) {
    this(batches, batchLength, Double.POSITIVE_INFINITY);
  }

  /** Returns about the time of a few hundred events, which a pilot path finds within some work. */
  static RunLength first(BatchLayout series, RandomGenerator random, long mostWork) {
    SamplePath pilot = new SamplePath(series.rules, random);
    do {
      pilot.advance(Double.POSITIVE_INFINITY, PILOT_WORK, PathListener.NONE);
    } while (pilot.now() == 0 && !pilot.isDeadlocked() && pilot.work() < mostWork);
    return new RunLength(FEWEST, pilot.now() > 0 ? pilot.now() / FEWEST : 1);
  }

  double length() {
    return batches * batchLength;
  }

  int warmUpBatches() {
    return (int) Math.min(Math.floor(batches / 4.0), Math.ceil(settled / batchLength));
  }

  /** Tells whether a quarter of it would have sufficed for the paths to settle. */
  boolean isLong() {
    return length() >= 4 * settled;
  }

  /** Returns this horizon, with a note of whether the paths have settled by its end. */
  RunLength judged(boolean hasSettled) {
    return new RunLength(
        batches, batchLength, hasSettled ? Math.min(settled, length()) : Double.POSITIVE_INFINITY);
  }

  /** Returns the first horizon that is longer than this one by at least a factor. */
  RunLength longer(double factor) {
    RunLength next = this;
    do {
      next =
          next.batches + 1 < 2 * FEWEST
              ? new RunLength(next.batches + 1, next.batchLength, settled)
              : new RunLength(FEWEST, 2 * next.batchLength, settled);
    } while (next.length() < factor * length());
    return next;
  }
}
