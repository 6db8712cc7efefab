package org.macaw.aggregation.internal.submodels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.macaw.numerics.internal.wide.LogSeries;

/**
 * The busy members of a layer as a closed product-form network, in which each server that they call
 * is a load-dependent station.
 */
final class ClosedSubnetwork {
  /** A trace of delay keeps every spread of the members possible. */
  private static final double LEAST_DELAY = 1e-7;

  private final Layer layer;
  private final double[] logVisits;
  private final double[][] withoutEach;
  private final double[] whole;

  ClosedSubnetwork(Layer layer) {
    this.layer = layer;
    double flow = layer.flow();
    double delay = 0;
    for (Job job : layer.jobs()) {
      delay += job.flow / flow * job.ownTime();
    }
    logVisits = new double[layer.outgoing.size()];
    List<double[]> stations = new ArrayList<>();
    for (Link link : layer.outgoing) {
      double visits = Math.log(link.flow() / flow);
      logVisits[stations.size()] = visits;
      double[] station = new double[link.resistance.length];
      Arrays.setAll(station, k -> link.resistance[k] + k * visits);
      stations.add(station);
    }
    delay = Math.max(delay, LEAST_DELAY * layer.holding().mean());
    stations.add(LogSeries.exponential(Math.log(delay), layer.threads + 1));
    withoutEach = LogSeries.withoutEach(stations, layer.threads + 1);
    whole = withoutEach[stations.size()];
  }

  /** Returns the runs that so many busy members finish in a unit of time. */
  double throughput(int busy) {
    return Math.exp(whole[busy - 1] - whole[busy]);
  }

  /** Returns the demand on one server, given the layer's distribution of busy members. */
  double[] demand(int server) {
    double[] demand = new double[layer.threads + 1];
    if (layer.isClients()) {
      Arrays.setAll(demand, k -> withoutEach[server][layer.threads - k]);
    } else {
      Arrays.setAll(demand, busy -> layer.busy[busy] - whole[busy]);
      demand = LogSeries.shiftedSums(demand, withoutEach[server], demand.length);
    }
    for (int k = demand.length - 1; k >= 0; k--) {
      demand[k] += k * logVisits[server] - demand[0];
    }
    return demand;
  }
}
