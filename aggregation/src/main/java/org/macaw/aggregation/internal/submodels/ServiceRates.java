package org.macaw.aggregation.internal.submodels;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** The rates at which the servers of a layer complete each phase. */
final class ServiceRates {
  /** A reply at the very start still needs a stage. */
  private static final double LEAST_EARLY = 1e-6;

  final double[] rates;
  final double[] ending;

  /** For each kind, the mean time until its member is free. */
  final double[] remaining;

  final double holding;
  private final double[] holdings;
  private final boolean shaped;

  /** For each early group, the probability of a late phase. */
  final double[] lingering;

  /** For each early group, the probabilities of a return at once, without and with a late phase. */
  final double[] returning;

  final double[] overtaking;

  /** For each number of busy members, how fast each works, compared with the average. */
  final double[] speeds;

  ServiceRates(
      Layer layer, ServerPhases detail, ClosedSubnetwork circuit, double[] scales, boolean shaped) {
    this.shaped = shaped;
    rates = new double[detail.kinds()];
    ending = new double[detail.kinds()];
    lingering = new double[detail.earlyGroups()];
    returning = new double[detail.earlyGroups()];
    overtaking = new double[detail.earlyGroups()];
    HoldingTime all = layer.holding();
    for (int group = 0; group < lingering.length; group++) {
      List<Link> links = detail.tracked() ? List.of(layer.incoming.get(group)) : layer.incoming;
      HoldingTime holding = Link.holding(links);
      Moments early =
          holding.early().mean() > 0 ? holding.early() : Moments.of(LEAST_EARLY * all.mean(), 1);
      set(detail.firstEarly(group), early.times(scales[group]), detail.earlyStages());
      lingering[group] = Math.min(1, holding.lingering());
      if (group < detail.lateGroups()) {
        HoldingTime late = detail.lateGroups() > 1 && holding.lingering() > 0 ? holding : all;
        set(detail.firstLate(group), late.lateIfAny(), detail.lateStages());
      }
      double flow = links.stream().mapToDouble(Link::flow).sum();
      for (Link link : links) {
        for (Job job : link.jobs) {
          returning[group] += job.flow / flow * job.returning * (1 - job.holding.lingering());
          overtaking[group] += job.flow / flow * job.returning * job.holding.lingering();
        }
      }
    }
    holding = all.mean();
    holdings = layer.incoming.stream().mapToDouble(link -> link.holding().mean()).toArray();
    remaining = new double[rates.length];
    for (int kind = rates.length - 1; kind >= 0; kind--) {
      int group = kind / detail.earlyStages();
      double late =
          kind < detail.earlyKinds() && lingering[group] > 0
              ? lingering[group] * remaining[detail.firstLate(group)]
              : 0;
      remaining[kind] =
          1 / rates[kind]
              + ending[kind] * late
              + (ending[kind] < 1 ? (1 - ending[kind]) * remaining[kind + 1] : 0);
    }
    speeds = new double[layer.threads + 1];
    for (int busy = 1; busy <= layer.threads; busy++) {
      speeds[busy] = circuit.throughput(busy) / busy * all.mean() / layer.pool.slowdown(busy);
    }
  }

  /** Returns the share of a group's arrivals that are not returns at once. */
  double fresh(int group) {
    return 1 - returning[group] - overtaking[group];
  }

  /** Returns the mean holding time of so many requests of each link. */
  double meanHolding(double[] requests) {
    double time = 0;
    for (int link = 0; link < requests.length; link++) {
      time += requests[link] * holdings[link];
    }
    return time / StatUtils.sum(requests);
  }

  private void set(int first, Moments time, int count) {
    Stages stages = Stages.fit(shaped ? time : Moments.of(time.mean(), 1), count);
    System.arraycopy(stages.rates(), 0, rates, first, stages.rates().length);
    System.arraycopy(stages.ending(), 0, ending, first, stages.ending().length);
  }
}
