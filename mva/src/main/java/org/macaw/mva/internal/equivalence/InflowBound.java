package org.macaw.mva.internal.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Network;

/**
 * Equation 20: how fast, at most, the jobs of one class reach an equivalent station. Each loaded
 * station adds the rate of the slowest station on each path, weighted by the path's probability. A
 * path may have loops, but ends when it returns to its source, whose rate counts that job again.
 */
final class InflowBound {
  private final Network network;
  private final int jobClass;
  private final int target;
  private final double[] loaded;
  private final double[] fastest;
  private final Map<List<?>, Double> chances = new HashMap<>();
  private final double[] rates;

  /** Takes the probability that each station holds a job of the class at the start. */
  InflowBound(Network network, int jobClass, int target, double[] loaded) {
    this.network = network;
    this.jobClass = jobClass;
    this.target = target;
    this.loaded = loaded;
    fastest = new double[loaded.length];
    rates = new double[network.classes().get(jobClass).population() + 1];
    for (int jobs = 1; jobs < rates.length; jobs++) {
      for (int s = 0; s < fastest.length; s++) {
        fastest[s] = Math.max(fastest[s], serviceRate(network.stations().get(s), jobs));
      }
      rates[jobs] = fromAll(jobs);
    }
  }

  /** Returns the rate while some jobs are outside the subnet. */
  double rate(int jobs) {
    return rates[jobs];
  }

  private double serviceRate(Network.Station station, int jobs) {
    double time = station.times().get(jobClass);
    if (station.speed() instanceof Network.Speed.OfMix mix && jobs > mix.most().get(jobClass)) {
      return 0;
    }
    return time == 0 ? Double.POSITIVE_INFINITY : station.speed().at(jobClass, jobs) / time;
  }

  /** So many jobs occupy at most as many stations, so the bound sums the largest contributions. */
  private double fromAll(int jobs) {
    double expected = 0;
    List<Double> sources = new ArrayList<>();
    for (int s = 0; s < loaded.length; s++) {
      if (s != target && loaded[s] > 0) {
        double rate = from(s);
        expected += loaded[s] * rate;
        sources.add(rate);
      }
    }
    return Math.min(
        expected,
        sources.stream().sorted(Comparator.reverseOrder()).limit(jobs).reduce(0.0, Double::sum));
  }

  /**
   * The mean of the slowest rate on a path is the integral of the probability that it exceeds x.
   */
  private double from(int source) {
    double rate = 0;
    double below = 0;
    for (double level :
        Arrays.stream(fastest)
            .filter(own -> own <= fastest[source])
            .sorted()
            .distinct()
            .toArray()) {
      BitSet open = new BitSet();
      IntStream.range(0, fastest.length).filter(s -> fastest[s] >= level).forEach(open::set);
      double chance =
          chances.computeIfAbsent(List.of(source, open), absent -> chance(source, open));
      rate += chance > 0 ? (level - below) * chance : 0;
      below = level;
    }
    return rate;
  }

  /** Solves for the chance to reach the target through open stations, by policy iteration. */
  private double chance(int source, BitSet open) {
    double[] reach = new double[loaded.length];
    reach[target] = 1;
    int[] choices = new int[reach.length];
    Arrays.setAll(choices, s -> best(s, reach, Network.EXIT));
    for (boolean improved = true; improved; ) {
      evaluate(source, open, choices, reach);
      improved = false;
      for (int s = 0; s < choices.length; s++) {
        int better = best(s, reach, choices[s]);
        improved |= better != choices[s];
        choices[s] = better;
      }
    }
    double[] first = row(source, choices[source]);
    return IntStream.range(0, reach.length).mapToDouble(s -> first[s] * reach[s]).sum();
  }

  /**
   * A route that reads the state is assumed to send its jobs the way that loads the target most.
   */
  private int best(int station, double[] reach, int current) {
    int best = current;
    for (Network.Route route : routes(station)) {
      if (!route.fixed() && (best == Network.EXIT || reach[route.target()] > reach[best] + 1e-12)) {
        best = route.target();
      }
    }
    return best;
  }

  private double[] row(int station, int choice) {
    double[] row = new double[loaded.length + 1];
    routes(station).stream()
        .filter(Network.Route::fixed)
        .forEach(route -> row[route.target()] += route.value());
    if (choice != Network.EXIT) {
      row[choice] += Math.max(0, 1 - Arrays.stream(row).sum());
    }
    return row;
  }

  /** Eliminates the stations one by one. The last column collects the paths that fail. */
  private void evaluate(int source, BitSet open, int[] choices, double[] reach) {
    int failed = reach.length;
    int[] passed = open.stream().filter(s -> s != source && s != target).toArray();
    double[][] rows = new double[failed][];
    Arrays.setAll(rows, s -> row(s, choices[s]));
    for (int s : passed) {
      rows[s][s] = 0;
      double leaving = Arrays.stream(rows[s]).sum();
      double[] own = rows[s];
      Arrays.setAll(own, to -> leaving > 0 ? own[to] / leaving : to == failed ? 1 : 0);
      for (int from : passed) {
        double share = rows[from][s];
        rows[from][s] = 0;
        for (int to = 0; share > 0 && to <= failed; to++) {
          rows[from][to] += share * own[to];
        }
      }
    }
    Arrays.stream(passed).forEach(s -> reach[s] = rows[s][target]);
  }

  private List<Network.Route> routes(int station) {
    return network.classes().get(jobClass).routes().get(station);
  }
}
