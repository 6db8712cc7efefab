package org.macaw.composition.internal.simulation;

import java.util.random.RandomGenerator;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;

/**
 * How far paths run: a number of batches of equal length. The first quarter of them is the warm-up.
 *
 * @param batches at least {@link #FEWEST} and less than twice that
 */
record Horizon(int batches, double batchLength) {
  static final int FEWEST = 16;
  private static final int STRIDE = 4;
  private static final int PILOT_WORK = 256;

  /** Returns about the time of a few hundred events, which a pilot path finds within some work. */
  static Horizon first(Series series, RandomGenerator random, long mostWork) {
    SamplePath pilot = new SamplePath(series.rules, random);
    do {
      pilot.advance(Double.POSITIVE_INFINITY, PILOT_WORK, PathListener.DEAF);
    } while (pilot.now() == 0 && !pilot.isDeadlocked() && pilot.work() < mostWork);
    return new Horizon(FEWEST, pilot.now() > 0 ? pilot.now() / FEWEST : 1);
  }

  double length() {
    return batches * batchLength;
  }

  int warmUpBatches() {
    return batches / 4;
  }

  /** Returns the first horizon that is longer than this one by at least a factor. */
  Horizon longer(double factor) {
    Horizon next = this;
    do {
      next =
          next.batches + STRIDE < 2 * FEWEST
              ? new Horizon(next.batches + STRIDE, next.batchLength)
              : new Horizon(FEWEST, 2 * next.batchLength);
    } while (next.length() < factor * length());
    return next;
  }
}
