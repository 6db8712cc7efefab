package org.macaw.composition.internal.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.path.FiringRates;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.state.Descriptions;

/** Runs paths one after another, and sums what they show at each time. */
final class TransientStream {
  /** By time, then by series. */
  final double[][] sums;

  final double[][] least;
  final double[][] greatest;

  private final BatchLayout series;
  private final double[] times;
  private final RandomGenerator random;
  private final WorkMeter meter;
  private final @Nullable SteadyStarts starts;
  private final @Nullable FiringRates rates;
  private final double[] values;
  private long paths;
  private boolean startVaries;
  private boolean startRatesVary;

  TransientStream(
      BatchLayout series,
      double[] times,
      SteadyStarts.@Nullable Plan plan,
      RandomGenerator random,
      WorkMeter meter) {
    this.series = series;
    this.times = times;
    this.random = random;
    this.meter = meter;
    starts = plan == null ? null : new SteadyStarts(plan, random, meter);
    startVaries = plan != null;
    rates =
        series.measures.statistics().stream().anyMatch(Statistic.Rate.class::isInstance)
            ? new FiringRates(series.rules, series.observer, random)
            : null;
    values = new double[series.averages];
    sums = new double[times.length][series.averages];
    least = new double[times.length][];
    greatest = new double[times.length][];
  }

  long work() {
    return meter.spent();
  }

  /** Tells whether a statistic is the same on every path at time 0, since chance has no say. */
  boolean startsCertain(int statistic) {
    return !startVaries
        && !(startRatesVary
            && series.measures.statistics().get(statistic) instanceof Statistic.Rate);
  }

  /** Runs until it has some paths, and tells whether its work sufficed. */
  boolean run(long target) {
    for (; paths < target; paths++) {
      meter.bookStart(series.rules);
      Optional<SamplePath> path =
          starts == null
              ? Optional.of(new SamplePath(series.rules, random))
              : starts.next(series.rules);
      if (path.isEmpty() || !follow(path.get())) {
        return false;
      }
    }
    return true;
  }

  private boolean follow(SamplePath path) {
    long observedAt = -1;
    for (int t = 0; t < times.length; t++) {
      if (!meter.advance(path, times[t], PathListener.NONE)) {
        return false;
      }
      if (path.moves() != observedAt) {
        observedAt = path.moves();
        observe(path, times[t] == 0);
      }
      add(t);
    }
    return true;
  }

  private void observe(SamplePath path, boolean atStart) {
    Arrays.fill(values, 0);
    try {
      series.observer.observe(path.configuration().cells(), values);
    } catch (RuleViolation violation) {
      throw violation.with("\n  in the state: " + Descriptions.of(path.configuration()));
    }
    for (int s = 0; s < series.squareOf.length; s++) {
      if (series.squareOf[s] != BatchLayout.NO_SQUARE) {
        values[series.squareOf[s]] = values[s] * values[s];
      }
    }
    if (rates != null) {
      long before = rates.work();
      boolean drew = rates.add(path.configuration(), values);
      startRatesVary |= atStart && drew;
      meter.book(rates.work() - before);
    }
    if (atStart) {
      startVaries |= path.usages().stream().anyMatch(usage -> usage.tries() > 0);
    }
  }

  private void add(int time) {
    if (paths == 0) {
      least[time] = values.clone();
      greatest[time] = values.clone();
    }
    for (int i = 0; i < values.length; i++) {
      sums[time][i] += values[i];
      least[time][i] = Math.min(least[time][i], values[i]);
      greatest[time][i] = Math.max(greatest[time][i], values[i]);
    }
  }
}
