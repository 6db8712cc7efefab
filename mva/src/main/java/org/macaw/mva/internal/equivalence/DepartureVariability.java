package org.macaw.mva.internal.equivalence;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Network;
import org.macaw.composition.Monitor;
import org.macaw.mva.internal.convolution.Centre;
import org.macaw.mva.internal.convolution.ClosedNetwork;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.network.Demands;
import org.macaw.numerics.internal.balance.DenseBalance;

/**
 * The variability of the departures from a full subnet. Extra work at a station holds up the
 * departures as far as that station's demand governs the throughput. So their scv is about that of
 * a job's work, with each station weighted by that sensitivity. This is exact for one job inside,
 * for delays alone, and for one saturated station.
 */
final class DepartureVariability {
  private DepartureVariability() {}

  /**
   * Returns the scv for a subnet that is full of one class, or NaN if its routes read the state or
   * a station may stop.
   *
   * @param inner the scv of the equivalent stations inside, by station
   */
  static double scv(Equivalent equivalent, int c, Map<Integer, Double> inner, Monitor monitor) {
    int[] jobs = new int[equivalent.lattice.classes()];
    jobs[c] = equivalent.lattice.jobs(equivalent.lattice.top(), c);
    Network alone = equivalent.alone.with(jobs, List.of());
    Network.JobClass visitors = alone.classes().get(c);
    if (!visitors.hasFixedRoutes()) {
      return Double.NaN;
    } else if (jobs[c] == 0) {
      return 1;
    }
    Demands demands = new Demands(alone);
    int[] stations =
        IntStream.range(0, visitors.reference()).filter(s -> demands.visits(s, c) > 0).toArray();
    if (Arrays.stream(stations)
        .anyMatch(s -> Arrays.stream(speeds(alone, s, c)).anyMatch(speed -> !(speed > 0)))) {
      return Double.NaN;
    }
    double[] shares = sensitivities(demands, stations, c, monitor);
    double[] means = new double[stations.length];
    double[][] routing = new double[stations.length][stations.length];
    double[] exits = new double[stations.length];
    for (int i = 0; i < stations.length; i++) {
      means[i] = shares[i] / demands.visits(stations[i], c);
      for (Network.Route route : visitors.routes().get(stations[i])) {
        int next = Ints.indexOf(stations, route.target());
        if (next >= 0) {
          routing[i][next] += route.value();
        } else {
          exits[i] += route.value();
        }
      }
    }
    // The weighted work from a visit to the end of the passage. The whole passage has the mean 1.
    double[] rest = new DenseBalance(routing, exits).remaining(means);
    double square = 0;
    for (int i = 0; i < stations.length; i++) {
      double scv = inner.getOrDefault(stations[i], alone.stations().get(stations[i]).scvs().get(c));
      square += shares[i] * (means[i] * (scv - 1) + 2 * rest[i]);
    }
    return Math.max(0, square - 1);
  }

  /** An inner limit leaves a station without speeds for more jobs, so the last one holds. */
  private static double[] speeds(Network alone, int station, int c) {
    int most = Math.min(alone.classes().get(c).population(), alone.roomAt(station));
    return IntStream.rangeClosed(1, most)
        .mapToDouble(jobs -> alone.stations().get(station).speed().at(c, jobs))
        .toArray();
  }

  /**
   * Returns how much the last job adds to each station's mean count. That is the sensitivity of the
   * throughput to the station's demand.
   */
  private static double[] sensitivities(Demands demands, int[] stations, int c, Monitor monitor) {
    int jobs = demands.population()[c];
    List<Centre> centres = new ArrayList<>();
    for (int s : stations) {
      double[] demand = {demands.at(s)[c]};
      centres.add(
          demands.isDelay(s)
              ? Centre.delay(demand)
              : Centre.shared(demand, speeds(demands.network(), s, c)));
    }
    ClosedNetwork full = new ClosedNetwork(new Lattice(jobs), centres, monitor);
    ClosedNetwork fewer = new ClosedNetwork(new Lattice(jobs - 1), centres, monitor);
    return IntStream.range(0, stations.length)
        .mapToDouble(i -> full.count(i, 0) - (jobs > 1 ? fewer.count(i, 0) : 0))
        .toArray();
  }
}
