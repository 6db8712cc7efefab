package org.macaw.mva.internal.productform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.mva.internal.convolution.Centre;
import org.macaw.mva.internal.convolution.ClosedNetwork;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.Distribution;
import org.macaw.mva.internal.network.NetworkMeans;
import org.macaw.numerics.internal.wide.Wide;

/** The exact long run of a network that has product form, but for any M/G/1 stations. */
public final class Solution {
  /** Its exponential is well within the range of a double. */
  private static final double LARGE_EXPONENT = 512;

  private final Demands demands;
  private final Monitor monitor;
  private final GeneralQueues general;
  private final Map<Integer, OpenJobs> open = new HashMap<>();
  private final ClosedNetwork closed;

  /** Solves a network, or refuses one that is unstable, lacks the form or has too many jobs. */
  public Solution(Network network, Monitor monitor) {
    this.monitor = monitor;
    demands = new Demands(network);
    Traffic.requireStable(network);
    general = new GeneralQueues(demands);
    demands.requireTimedCycles();
    int[] population = demands.population();
    requireFeasible(population, List.of());
    List<Centre> centres = new ArrayList<>();
    for (int s = 0; s < network.stations().size(); s++) {
      if (demands.isOpen(s) && !demands.isDelay(s) && general.at(s).isEmpty()) {
        OpenJobs jobs = new OpenJobs(demands, s);
        open.put(s, jobs);
        centres.add(jobs.centre());
      } else {
        centres.add(demands.centre(s));
      }
    }
    requireFeasible(population, centres);
    closed = new ClosedNetwork(new Lattice(population), centres, monitor);
  }

  private void requireFeasible(int[] population, List<Centre> centres) {
    if (!ClosedNetwork.isFeasible(population, centres)) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          String.format(
              Locale.ROOT,
              "mva would have to solve %.3g populations at each of %s, which needs too much time or memory; use the method amva",
              Lattice.size(population),
              Wording.count(demands.network().stations().size(), "station")));
    }
  }

  public Demands demands() {
    return demands;
  }

  /** Returns the network that the closed classes see. */
  public ClosedNetwork closed() {
    return closed;
  }

  /** Returns the mean wait, over the jobs of all classes, if a station is M/G/1. */
  public Optional<Double> generalWait(int station) {
    return general.at(station).map(GeneralQueue::meanWait);
  }

  /** Returns what the network's measures need. Means that none of them reads are left unknown. */
  public NetworkMeans networkMeans() {
    Network network = demands.network();
    double[][] flows = demands.flows(closed::throughput);
    double[][] counts = new double[flows.length][network.classes().size()];
    BitSet read = new BitSet();
    BitSet busy = new BitSet();
    for (Statistic statistic : network.measures().statistics()) {
      read.or(stationsIn(statistic.operand()));
      if (statistic instanceof Statistic.Busy servers) {
        busy.set(servers.station());
      }
    }
    for (int s = 0; s < counts.length; s++) {
      if (read.get(s)) {
        counts[s] = counts(s);
      } else {
        Arrays.fill(counts[s], Double.NaN);
      }
    }
    NetworkMeans networkMeans = new NetworkMeans(network, flows, counts).distribution(this::mean);
    for (int s : busy.stream().toArray()) {
      Speed speed = network.stations().get(s).speed();
      if (demands.visitors(s).length == 0) {
        networkMeans.busy(s, new double[network.classes().size()]);
      } else if (general.at(s).isEmpty()
          && !(speed instanceof Speed.Servers || speed instanceof Speed.Infinite)) {
        networkMeans.busy(s, demands.byClass(s, shares(s)));
      }
    }
    return networkMeans;
  }

  private BitSet stationsIn(Expression expression) {
    BitSet stations = new BitSet();
    Distribution.countsIn(expression)
        .forEach(count -> stations.or(demands.network().stationsOf(count.place())));
    return stations;
  }

  private OptionalDouble mean(Expression expression) {
    BitSet stations = stationsIn(expression);
    if (stations.isEmpty()) {
      return OptionalDouble.of(Expressions.evaluate(expression, leaf -> 0));
    } else if (Distribution.countsIn(expression).stream()
        .anyMatch(count -> count.jobClass() != Network.ALL && demands.isPooled(count.jobClass()))) {
      return OptionalDouble.empty();
    }
    return general.affect(stations)
        ? general.mean(expression)
        : new JointCounts(this, expression, monitor).mean();
  }

  /** Returns the mean jobs of each class at a station. */
  public double[] counts(int s) {
    return demands.byClass(
        s, demands.network().classesOf(Network.ALL).mapToDouble(c -> count(s, c)).toArray());
  }

  private double count(int s, int c) {
    if (!demands.isOpenClass(c)) {
      return demands.at(s)[c] > 0 ? closed.count(s, c) : 0;
    }
    OpenJobs jobs = open.get(s);
    double load = demands.openLoads(s)[c];
    if (jobs == null || load == 0) {
      return general.at(s).map(queue -> queue.count(c)).orElse(load);
    } else if (jobs.hasFixedSpeed()) {
      return jobs.count(
          c, Arrays.stream(demands.visitors(s)).mapToDouble(k -> closed.count(s, k)).sum());
    }
    return jobs.count(c, jobsAt(s));
  }

  /**
   * Returns the mean share of a station's jobs that each class has, which is 0 while it is idle.
   */
  private double[] shares(int s) {
    OpenJobs jobs = open.get(s);
    double[] marginal = closed.marginal(s);
    double[] shares = new double[demands.network().classes().size()];
    for (int c : demands.visitors(s)) {
      double[] own = byTotal(s, marginal, n -> closed.lattice().jobs(n, c));
      if (jobs == null) {
        shares[c] = IntStream.range(1, own.length).mapToDouble(n -> own[n] / n).sum();
      } else if (demands.isOpenClass(c)) {
        shares[c] = jobs.openShare(c, byTotal(s, marginal, n -> 1));
      } else {
        shares[c] = jobs.closedShare(own);
      }
    }
    return shares;
  }

  /** Returns the probability of each number of closed jobs at a station. */
  double[] jobsAt(int s) {
    return byTotal(s, closed.marginal(s), n -> 1);
  }

  /** Sums a function of the vector over the vectors with each number of closed jobs. */
  private double[] byTotal(int s, double[] marginal, IntToDoubleFunction value) {
    double[] sums = new double[demands.closedJobs(s) + 1];
    for (int n = 0; n < marginal.length; n++) {
      if (marginal[n] > 0) {
        sums[closed.lattice().total(n)] += marginal[n] * value.applyAsDouble(n);
      }
    }
    return sums;
  }

  OpenCounts openCounts(int s, List<int[]> groups) {
    OpenJobs jobs = open.get(s);
    OpenWeights weights = new OpenWeights(demands, s);
    if (jobs != null) {
      return new OpenCounts(weights, jobs::factor, groups);
    }
    Wide poisson = exponential(Arrays.stream(demands.openLoads(s)).sum());
    return new OpenCounts(weights, closedJobs -> poisson, groups);
  }

  private static Wide exponential(double exponent) {
    if (exponent <= LARGE_EXPONENT) {
      return Wide.of(Math.exp(exponent));
    }
    Wide root = exponential(exponent / 2);
    return root.times(root);
  }
}
