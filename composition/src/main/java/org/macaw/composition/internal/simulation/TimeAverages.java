package org.macaw.composition.internal.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.state.Configuration;

/** Counts firings and integrates expressions along a path, touching only what a move changed. */
final class TimeAverages implements PathListener {
  private final BatchLayout series;
  private final Configuration configuration;
  private final int[] cells;
  private final int[] statistics;

  private final double[] sums;
  private final double[] values;
  private final double[] since;
  private final double[] sinceRest;
  private final boolean[] isStale;
  private final int[] stale;
  private int staleCount;

  /** The batch's time as a sum of two parts, so that a brief stay still counts late in a batch. */
  private double time;

  private double rest;

  TimeAverages(BatchLayout series, Configuration configuration) {
    this.series = series;
    this.configuration = configuration;
    cells = configuration.cells();
    statistics = series.observer.stateStatistics();

    sums = new double[series.averages];
    values = new double[statistics.length];
    since = new double[statistics.length];
    sinceRest = new double[statistics.length];
    isStale = new boolean[statistics.length];
    stale = new int[statistics.length];
    outdate(IntStream.range(0, statistics.length).toArray());
  }

  @Override
  public void moved(Outcome outcome) {
    Observer.Disturbance disturbance = series.observer.disturbedBy(outcome);
    for (int counter : disturbance.counters()) {
      sums[counter]++;
    }
    outdate(disturbance.positions());
  }

  @Override
  public void elapse(double stay) {
    while (staleCount > 0) {
      int position = stale[--staleCount];
      isStale[position] = false;
      double value = series.observer.observe(cells, position);
      if (value != values[position]) {
        integrate(position);
        values[position] = value;
      }
    }
    double later = time + stay;
    double added = later - time;
    rest += (time - (later - added)) + (stay - added);
    time = later;
  }

  /** Returns the row of the batch that ends now, and begins the next. */
  double[] endBatch() {
    for (int position = 0; position < statistics.length; position++) {
      integrate(position);
    }
    double[] row = new double[series.width()];
    for (int i = 0; i < series.size(); i++) {
      row[i] =
          i < sums.length
              ? sums[i] / (time + rest)
              : series.gauges.get(i - sums.length).read(configuration);
    }
    Arrays.fill(sums, 0);
    Arrays.fill(since, 0);
    Arrays.fill(sinceRest, 0);
    time = 0;
    rest = 0;
    return row;
  }

  private void integrate(int position) {
    double stay = (time - since[position]) + (rest - sinceRest[position]);
    since[position] = time;
    sinceRest[position] = rest;
    if (stay > 0) {
      int statistic = statistics[position];
      double area = values[position] * stay;
      sums[statistic] += area;
      if (series.squareOf[statistic] != BatchLayout.NO_SQUARE) {
        sums[series.squareOf[statistic]] += area * values[position];
      }
    }
  }

  private void outdate(int[] positions) {
    for (int position : positions) {
      if (!isStale[position]) {
        isStale[position] = true;
        stale[staleCount++] = position;
      }
    }
  }
}
