package org.macaw.mva.internal.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Result;
import org.macaw.mva.internal.convolution.Lattice;

/** The flows and mean jobs that a method found for a network, and the measures that follow. */
public final class NetworkMeans {
  private final Network network;
  private final double[][] flows;
  private final double[][] counts;
  private final Map<Integer, double[]> busy = new HashMap<>();
  private final Map<Statistic, Double> known = new HashMap<>();
  private final List<Distribution> distributions = new ArrayList<>();

  /** Takes the completions in a unit of time and the mean jobs, each by station and then class. */
  public NetworkMeans(Network network, double[][] flows, double[][] counts) {
    this.network = network;
    this.flows = flows;
    this.counts = counts;
  }

  /** Adds each class's busy share of a station with a speed, which otherwise needs its marginal. */
  public NetworkMeans busy(int station, double[] shares) {
    busy.put(station, shares);
    return this;
  }

  /** Adds the probability of each vector of a lattice at a station, or in and before a subnet. */
  public NetworkMeans marginal(int place, Lattice lattice, double[] probabilities) {
    return distribution(Distribution.marginal(place, lattice, probabilities));
  }

  /** Adds a statistic that was found in another way. */
  public void known(Statistic statistic, double value) {
    known.put(statistic, value);
  }

  /** Adds a source of non-linear means, which is asked if the earlier ones do not know. */
  public NetworkMeans distribution(Distribution distribution) {
    distributions.add(distribution);
    return this;
  }

  /**
   * Adds the network's measures to a result. Those that cannot be given are omitted with a warning.
   */
  public void report(String method, Result.Builder result) {
    Measures measures = network.measures();
    List<OptionalDouble> found = measures.statistics().stream().map(this::statistic).toList();
    BitSet omitted =
        MeasureEvaluator.lacking(
            measures,
            found.stream().mapToDouble(value -> value.isPresent() ? 0 : Double.NaN).toArray());
    double[] values = found.stream().mapToDouble(value -> value.orElse(Double.NaN)).toArray();
    MeasureEvaluator.report(measures, values, omitted, result);
    List<String> names = measures.shownKeys(omitted.stream());
    if (!names.isEmpty()) {
      result.warn(
          "%s cannot give %s: that needs a distribution of jobs beyond its reach; use the method %s"
              .formatted(
                  method, Wording.some(names), network.open() ? "simulate" : "exact or simulate"));
    }
  }

  /** Returns a statistic: NaN if it is undefined, and empty if these means do not determine it. */
  public OptionalDouble statistic(Statistic statistic) {
    if (known.containsKey(statistic)) {
      return OptionalDouble.of(known.get(statistic));
    } else if (statistic instanceof Statistic.Flow flow) {
      return sum(flow.jobClass(), c -> flow(flow.place(), c));
    } else if (statistic instanceof Statistic.Busy servers) {
      return busyServers(servers.station(), servers.jobClass());
    } else if (statistic instanceof Statistic.Lost) {
      // The methods that use this class refuse stations with a capacity, so no job is lost or
      // blocked.
      return OptionalDouble.of(0);
    } else if (statistic instanceof Statistic.Mean mean) {
      return mean(mean.of());
    } else if (statistic instanceof Statistic.Variance variance) {
      OptionalDouble mean = mean(variance.of());
      if (mean.isEmpty() || Double.isNaN(mean.getAsDouble())) {
        return mean;
      }
      return mean(Algebra.squaredDeviation(variance.of(), mean.getAsDouble()));
    }
    return OptionalDouble.empty();
  }

  private OptionalDouble sum(int jobClass, IntToDoubleFunction byClass) {
    double sum = network.classesOf(jobClass).mapToDouble(byClass).sum();
    return Double.isNaN(sum) ? OptionalDouble.empty() : OptionalDouble.of(sum);
  }

  private double flow(int place, int c) {
    if (place < flows.length) {
      return flows[place][c];
    }
    BitSet inside = network.stationsOf(place);
    double leaving = 0;
    for (int s : inside.stream().filter(station -> flows[station][c] > 0).toArray()) {
      for (Network.Route route : network.classes().get(c).routes().get(s)) {
        if (route.target() == Network.EXIT || !inside.get(route.target())) {
          leaving += flows[s][c] * (route.fixed() ? route.value() : Double.NaN);
        }
      }
    }
    return leaving;
  }

  private double count(int place, int c) {
    if (place < counts.length) {
      return counts[place][c];
    }
    Network.Subnet subnet = network.subnets().get(place - counts.length);
    return subnet.stations().stream().mapToDouble(s -> counts[s][c]).sum()
        + subnet.inner().stream().mapToDouble(inner -> count(network.placeOf(inner), c)).sum();
  }

  private OptionalDouble busyServers(int s, int jobClass) {
    Network.Station station = network.stations().get(s);
    double[] shares = busy.get(s);
    if (shares != null) {
      return sum(jobClass, c -> shares[c]);
    } else if (station.speed() instanceof Speed.Servers
        || station.speed() instanceof Speed.Infinite) {
      return sum(jobClass, c -> flows[s][c] * station.times().get(c));
    } else if (station.speed() instanceof Speed.OfJobs speed
        && speed.formula() instanceof Expression.Constant fixed) {
      return sum(jobClass, c -> flows[s][c] * station.times().get(c) / fixed.value());
    }
    Expression all = new Expression.JobCount(s, Network.ALL);
    Expression own =
        new Expression.JobCount(s, network.classes().size() == 1 ? Network.ALL : jobClass);
    return mean(
        new Expression.Conditional(
            all, new Expression.Binary(BinaryOperation.DIVIDE, own, all), Expression.ZERO));
  }

  private OptionalDouble mean(Expression of) {
    if (!Expressions.readsSharedState(of)) {
      return OptionalDouble.of(Expressions.evaluate(of, leaf -> Double.NaN));
    } else if (of instanceof Expression.JobCount jobs) {
      return sum(jobs.jobClass(), c -> count(jobs.place(), c));
    } else if (Expressions.isLinear(of)) {
      var means = new IdentityHashMap<Expression, OptionalDouble>();
      double value =
          Expressions.linearMean(
              of, part -> means.computeIfAbsent(part, this::mean).orElse(Double.NaN));
      return means.containsValue(OptionalDouble.empty())
          ? OptionalDouble.empty()
          : OptionalDouble.of(value);
    }
    for (Distribution distribution : distributions) {
      OptionalDouble mean = distribution.mean(of);
      if (mean.isPresent()) {
        return mean;
      }
    }
    return OptionalDouble.empty();
  }
}
