package org.macaw.composition.internal.simulation;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A source of independent observations: one long path, or the mean of many short ones. */
final class RandomStream {

  private final BatchLayout series;
  private final Supplier<RandomGenerator> random;
  private final WorkMeter meter;
  private @Nullable Replication path;
  private @Nullable RunLength horizon;
  private double[][] sums = {};
  private PathSummary census = new PathSummary();
  private LengthTally[] stays = {};

  RandomStream(BatchLayout series, Supplier<RandomGenerator> random, WorkMeter meter) {
    this.series = series;
    this.random = random;
    this.meter = meter;
  }

  /**
   * Runs until it has some paths to a horizon, and tells whether its work sufficed. A single path
   * is continued from the last call, and several are added to if the horizon is the same.
   */
  boolean run(RunLength target, int paths) {
    if (!target.equals(horizon)) {
      horizon = target;
      sums = new double[target.batches()][series.width()];
      census = new PathSummary();
      stays = series.times.stayTallies();
    }
    while (census.paths() < paths) {
      if (path == null || paths > 1) {
        path = new Replication(series, random.get(), target.batchLength(), false);
        meter.bookStart(series.rules);
      }
      if (!path.extend(target, meter)) {
        return false;
      }
      path.report(target, census);
      int warmUp = StayRecorder.firstTallyFrom(target.warmUpBatches());
      path.addStays(warmUp, target.batches(), stays);
      path.addOverdue(warmUp, stays);
      for (int batch = 0; batch < sums.length; batch++) {
        double[] row = path.rows().get(batch);
        for (int i = 0; i < row.length; i++) {
          sums[batch][i] += row[i];
        }
      }
    }
    return true;
  }

  /** Returns the value of a series in each batch, as a mean over the paths. */
  double[] batches(int index) {
    double[] values = new double[sums.length];
    Arrays.setAll(values, batch -> sums[batch][index] / census.paths());
    return values;
  }

  /** Returns a tally for each stay, after the warm-up. */
  LengthTally[] stays() {
    return stays;
  }

  PathSummary census() {
    return census;
  }

  long work() {
    return meter.spent();
  }
}
