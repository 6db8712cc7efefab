package org.macaw.aggregation.internal.submodels;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.Stream;
import org.macaw.numerics.internal.wide.LogSeries;

/** The means of a solved chain. Arrays have a value for each link. */
final class ChainMeans {
  /** A state this rare adds nothing to a mean. It counts only in logs, which cannot underflow. */
  private static final double NEGLIGIBLE = 1e-40;

  final ArrivalStatistics[] arrivalStatistics;

  /** Arrivals in a unit of time, returns included. */
  final double[] arrived;

  /** The mean number held. */
  final double[] held;

  /** Of those, the number in service: known if tracked, and else in proportion. */
  final double[] working;

  /** The same, weighted by the members' speed. */
  final double[] progress;

  /** The requests that leave the queue in a unit of time, if tracked. */
  final double[] drawn;

  /** For each number of busy members, the log of its probability. */
  final double[] busy;

  /** The members that finish and find a request queued, in a unit of time. */
  double restarts;

  private final ServerPhases detail;
  private final int threads;
  private final ServiceRates service;

  /** Counts, and gives each request mix its shares. */
  ChainMeans(ServerChain chain, Arrivals arrivals, ServiceRates service) {
    this.service = service;
    detail = chain.detail;
    threads = chain.layer.threads;
    arrivalStatistics =
        Stream.generate(ArrivalStatistics::new)
            .limit(detail.links())
            .toArray(ArrivalStatistics[]::new);
    arrived = new double[arrivalStatistics.length];
    held = new double[arrivalStatistics.length];
    working = new double[arrivalStatistics.length];
    progress = new double[arrivalStatistics.length];
    drawn = new double[arrivalStatistics.length];
    busy = new double[threads + 1];
    Arrays.fill(busy, Double.NEGATIVE_INFINITY);
    double[] logLevels = chain.levels.logLevels();
    double[] levels = LogSeries.probabilities(logLevels);
    double logTotal = Doubles.max(logLevels) - Math.log(Doubles.max(levels));
    double[] likely = new double[busy.length];
    for (BusyServers busyServers : chain.configurations) {
      RequestMix mix = arrivals.mix(busyServers);
      double[] fresh = arrivals.fresh(busyServers, service);
      for (int queued = 0; queued < busyServers.states.length; queued++) {
        int counted = arrivals.counted(busyServers, queued);
        double share = chain.levels.share(busyServers.states[queued]);
        mix.shares[counted] += share;
        int level = busyServers.early + queued;
        double probability = share * levels[level];
        if (probability <= NEGLIGIBLE) {
          busy[busyServers.size] =
              LogSeries.sum(busy[busyServers.size], logLevels[level] + Math.log(share));
        } else {
          likely[busyServers.size] += probability;
          addPresent(busyServers, queued, probability, mix.present[counted]);
          addFlows(busyServers, queued, probability, mix, counted, fresh);
        }
      }
    }
    Arrays.setAll(
        busy,
        n -> likely[n] > 0 ? LogSeries.sum(busy[n], logTotal + Math.log(likely[n])) : busy[n]);
    Arrays.setAll(
        arrived, link -> arrivalStatistics[link].freshRate() / service.fresh(detail.groupOf(link)));
  }

  private void addPresent(
      BusyServers busyServers, int queued, double probability, double[] present) {
    double served =
        detail.tracked() || busyServers.early == 0
            ? 0
            : (double) busyServers.early / (queued + busyServers.early);
    for (int link = 0; link < present.length; link++) {
      double inService = probability * (busyServers.known.getInt(link) + served * present[link]);
      held[link] += probability * (busyServers.known.getInt(link) + present[link]);
      working[link] += inService;
      progress[link] += inService * service.speeds[busyServers.size];
    }
  }

  private void addFlows(
      BusyServers busyServers,
      int queued,
      double probability,
      RequestMix mix,
      int counted,
      double[] fresh) {
    double[] present = mix.present[counted];
    int starts = busyServers.size == threads ? queued + 1 : 0;
    double holding =
        detail.tracked() && queued > 0 ? service.meanHolding(present) : service.holding;
    double freeing = 0;
    for (int kind = 0; kind < busyServers.counts.length; kind++) {
      freeing += busyServers.counts[kind] / service.remaining[kind];
    }
    double finishing = 0;
    for (int kind = 0; kind < busyServers.counts.length; kind++) {
      double ending =
          probability
              * service.speeds[busyServers.size]
              * busyServers.counts[kind]
              * service.rates[kind]
              * service.ending[kind];
      if (kind >= detail.earlyKinds()) {
        finishing += ending;
      } else if (ending > 0) {
        int group = kind / detail.earlyStages();
        finishing += ending * (1 - service.lingering[group]);
        double others = Math.max(0, freeing - 1 / service.remaining[kind]);
        double late =
            service.lingering[group] > 0 ? service.remaining[detail.firstLate(group)] : holding;
        for (int link = 0; link < present.length; link++) {
          if (detail.groupOf(link) == group) {
            double replies = detail.tracked() ? ending : ending * present[link] / counted;
            arrivalStatistics[link].add(
                ArrivalStatistics.Way.OVERTAKING,
                replies * service.overtaking[group],
                starts,
                1 / (others + 1 / late),
                holding / threads);
            arrivalStatistics[link].add(
                ArrivalStatistics.Way.RETURNING,
                replies * service.returning[group],
                queued,
                1 / (others + 1 / holding),
                holding / threads);
          }
        }
      }
    }
    restarts += queued > 0 ? finishing : 0;
    for (int link = 0; link < present.length; link++) {
      double rate = probability * mix.arriving[counted][link] * fresh[link];
      arrivalStatistics[link].add(
          ArrivalStatistics.Way.FRESH, rate, starts, 1 / freeing, holding / threads);
      drawn[link] += queued > 0 ? finishing * mix.next[counted][link] : 0;
    }
  }
}
