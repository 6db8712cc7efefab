package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.path.ClassTransition;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.path.TransitionCount;
import org.macaw.composition.internal.rules.LocalState;

/**
 * One path, cut into batches. Its batches are longer than the horizon's by a random factor of its
 * own, so that no period of the model can keep step with them.
 */
final class Replication {
  private static final double MOST_STRETCH = 0.25;

  private final SamplePath path;
  private final BatchLayout series;
  private final TimeAverages averages;
  private final @Nullable StayRecorder stays;
  private final double stretch;
  private final double[] luck;
  private final List<double[]> rows = new ArrayList<>();

  /** When each step was last seen waiting its turn. */
  private final Map<ClassTransition, Double> lastWaiting = new LinkedHashMap<>();

  private final Map<LocalState, Double> lastOccupied = new LinkedHashMap<>();

  private double batchLength;

  /** With {@code everyBatch}, any range of batches can be asked for its stays. */
  Replication(BatchLayout series, RandomGenerator random, double batchLength, boolean everyBatch) {
    this.series = series;
    luck = new double[series.steps.size()];
    this.batchLength = batchLength;
    stretch = 1 + MOST_STRETCH * random.nextDouble();
    path = new SamplePath(series.rules, random);
    stays = series.times.stays.isEmpty() ? null : new StayRecorder(series.times, path, everyBatch);
    path.useMeanHoldingTimes();
    averages = new TimeAverages(series, path.configuration());
  }

  /** Runs on to a horizon, and tells whether the meter allowed that. */
  boolean extend(RunLength horizon, WorkMeter meter) {
    while (batchLength < horizon.batchLength() || rows.size() < horizon.batches()) {
      if (!runBatch(meter)) {
        return false;
      }
      if (rows.size() == 2 * RunLength.FEWEST) {
        joinPairs();
      }
    }
    return true;
  }

  /** Runs until the meter stops it, and returns how far it came, in under twice so many batches. */
  RunLength exhaust(WorkMeter meter, int fewest) {
    // A path that has stopped costs no work, and its time would overflow.
    while (runBatch(meter) && !(path.isDeadlocked() && rows.size() > fewest)) {
      if (rows.size() == 2 * fewest) {
        joinPairs();
      }
    }
    return new RunLength(rows.size(), batchLength);
  }

  List<double[]> rows() {
    return rows;
  }

  /** Adds what this path has seen to a census. */
  void report(RunLength horizon, PathSummary census) {
    double warmUp = stretch * batchLength * horizon.warmUpBatches();
    census.addPath(path, warmUp);
    lastOccupied.forEach(
        (local, time) -> {
          if (time > warmUp) {
            census.addOccupied(local);
          }
        });
    lastWaiting.forEach(
        (step, time) -> {
          if (time > warmUp) {
            census.addWaiting(step);
          }
        });
  }

  /** Adds to some totals the stays that ended in a range of batches. */
  void addStays(int from, int to, LengthTally[] totals) {
    if (stays != null) {
      stays.addEnded(from, to, totals);
    }
  }

  /** Adds to them the open stays that are older than some batches. A deadlock ends none. */
  void addOverdue(int warmUp, LengthTally[] totals) {
    if (stays != null && !path.isDeadlocked()) {
      stays.addOverdue(stretch * batchLength * warmUp, totals);
    }
  }

  private boolean runBatch(WorkMeter meter) {
    if (stays != null) {
      stays.beginBatch(rows.size());
    }
    double end = stretch * batchLength * (rows.size() + 1);
    if (!meter.advance(path, end, averages)) {
      return false;
    }
    double[] row = averages.endBatch();
    if (stays != null) {
      stays.endBatch(row, stretch * batchLength);
    }
    for (TransitionCount usage : path.usages()) {
      int place = series.placeOf(usage.step());
      if (place >= 0) {
        double since = usage.luck(end) - luck[place - series.size()];
        luck[place - series.size()] += since;
        row[place] = since / (stretch * batchLength);
      }
    }
    rows.add(row);
    path.configuration().occupied().forEach(group -> lastOccupied.put(group.local(), end));
    path.waiting(step -> lastWaiting.put(step, end));
    return true;
  }

  private void joinPairs() {
    int pairs = rows.size() / 2;
    for (int pair = 0; pair < pairs; pair++) {
      double[] earlier = rows.get(2 * pair);
      double[] later = rows.get(2 * pair + 1);
      for (int i = 0; i < later.length; i++) {
        if (i < series.averages || i >= series.size()) {
          later[i] = (earlier[i] + later[i]) / 2;
        }
      }
      rows.set(pair, later);
    }
    rows.subList(pairs, rows.size()).clear();
    batchLength *= 2;
    if (stays != null) {
      stays.joinPairs();
    }
  }
}
