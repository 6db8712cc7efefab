package org.macaw.mva.internal.productform;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.mva.internal.network.Demands;
import org.macaw.numerics.internal.wide.Wide;

/**
 * The product-form weights of the open jobs at a station. Beside n closed jobs, k[c] open ones of
 * each class weigh {@code step(n + 1) … step(n + Σk)} times the product of the classes' series.
 */
final class OpenWeights {
  private final Demands demands;
  private final int station;
  private final double[] loads;
  private final boolean byClass;
  private final boolean delay;
  private double[] steps = {};

  OpenWeights(Demands demands, int station) {
    this.demands = demands;
    this.station = station;
    loads = demands.openLoads(station);
    byClass = demands.network().stations().get(station).speed() instanceof Speed.OfClass;
    delay = demands.isDelay(station);
  }

  boolean byClass() {
    return byClass;
  }

  double load(int c) {
    return loads[c];
  }

  /** Returns the open classes that come here. */
  int[] classes() {
    return IntStream.range(0, loads.length).filter(c -> loads[c] > 0).toArray();
  }

  /** Returns the factor for the arrival that brings the station to so many jobs. */
  double step(int jobs) {
    if (delay || byClass) {
      return delay ? 1 : jobs;
    }
    if (jobs > steps.length) {
      double[] speeds = demands.speeds(station, 0, 2 * jobs);
      steps = IntStream.range(0, speeds.length).mapToDouble(n -> (n + 1) / speeds[n]).toArray();
    }
    return steps[jobs - 1];
  }

  /** Returns the series of some classes together, for fewer than {@code length} jobs. */
  Wide[] series(int[] classes, int length) {
    if (!byClass || classes.length == 0) {
      double load = Arrays.stream(classes).mapToDouble(c -> loads[c]).sum();
      return exponential(jobs -> load, length);
    }
    return Arrays.stream(classes)
        .mapToObj(c -> exponential(jobs -> loads[c] / demands.speed(station, c, jobs), length))
        .reduce(OpenWeights::product)
        .orElseThrow();
  }

  /** Returns the series of all classes, with each term times its mean number of jobs of one. */
  Wide[] marked(int c, int length) {
    Wide[] own = series(byClass ? new int[] {c} : classes(), length);
    double share = byClass ? 1 : loads[c] / Arrays.stream(loads).sum();
    Arrays.setAll(own, k -> own[k].times(Wide.of(k * share)));
    int[] others = Arrays.stream(classes()).filter(other -> byClass && other != c).toArray();
    return others.length == 0 ? own : product(own, series(others, length));
  }

  /** Returns the weight of each number of open jobs beside some closed ones. */
  Wide[] terms(Wide[] series, int closed) {
    Wide[] terms = new Wide[series.length];
    Wide rising = Wide.ONE;
    for (int k = 0; k < series.length; k++) {
      terms[k] = rising.times(series[k]);
      rising = rising.times(Wide.of(step(closed + k + 1)));
    }
    return terms;
  }

  /** Returns the longest series that is worth computing. */
  int longest() {
    return byClass && classes().length > 1 ? 1 << 13 : 1 << 21;
  }

  private static Wide[] exponential(IntToDoubleFunction load, int length) {
    Wide[] series = new Wide[length];
    series[0] = Wide.ONE;
    for (int k = 1; k < length; k++) {
      series[k] = series[k - 1].times(Wide.of(load.applyAsDouble(k) / k));
    }
    return series;
  }

  private static Wide[] product(Wide[] left, Wide[] right) {
    Wide[] product = new Wide[left.length];
    for (int k = 0; k < product.length; k++) {
      product[k] = Wide.ZERO;
      for (int j = 0; j <= k; j++) {
        product[k] = product[k].plus(left[j].times(right[k - j]));
      }
    }
    return product;
  }
}
