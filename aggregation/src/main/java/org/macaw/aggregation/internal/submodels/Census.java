package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import java.util.stream.Stream;

/** The means of a solved chain. Arrays have a value for each link. */
final class Census {
  final Sights[] sights;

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

  private final Detail detail;
  private final int threads;
  private final Service service;

  /** Counts, and gives each crowd its weights. */
  Census(ServerChain chain, Arrivals arrivals, Service service) {
    this.service = service;
    detail = chain.detail;
    threads = chain.layer.threads;
    sights = Stream.generate(Sights::new).limit(detail.links()).toArray(Sights[]::new);
    arrived = new double[sights.length];
    held = new double[sights.length];
    working = new double[sights.length];
    progress = new double[sights.length];
    drawn = new double[sights.length];
    busy = new double[threads + 1];
    Arrays.fill(busy, Double.NEGATIVE_INFINITY);
    double[] logLevels = chain.levels.logLevels();
    double[] levels = LogSeries.probabilities(logLevels);
    for (Crew crew : chain.crews) {
      Crowd crowd = arrivals.crowd(crew);
      double[] fresh = arrivals.fresh(crew, service);
      for (int queued = 0; queued < crew.states.length; queued++) {
        int counted = arrivals.counted(crew, queued);
        double share = chain.levels.share(crew.states[queued]);
        double weight = logLevels[crew.early + queued] + Math.log(share);
        crowd.weights[counted] = LogSeries.sum(crowd.weights[counted], weight);
        busy[crew.size] = LogSeries.sum(busy[crew.size], weight);
        double probability = share * levels[crew.early + queued];
        if (probability > 1e-40) {
          addPresent(crew, queued, probability, crowd.present[counted]);
          addFlows(crew, queued, probability, crowd, counted, fresh);
        }
      }
    }
    Arrays.setAll(arrived, link -> sights[link].freshRate() / service.fresh(detail.groupOf(link)));
  }

  private void addPresent(Crew crew, int queued, double probability, double[] present) {
    double served =
        detail.tracked() || crew.early == 0 ? 0 : (double) crew.early / (queued + crew.early);
    for (int link = 0; link < present.length; link++) {
      double inService = probability * (crew.known.getInt(link) + served * present[link]);
      held[link] += probability * (crew.known.getInt(link) + present[link]);
      working[link] += inService;
      progress[link] += inService * service.speeds[crew.size];
    }
  }

  private void addFlows(
      Crew crew, int queued, double probability, Crowd crowd, int counted, double[] fresh) {
    double[] present = crowd.present[counted];
    int starts = crew.size == threads ? queued + 1 : 0;
    double holding =
        detail.tracked() && queued > 0 ? service.meanHolding(present) : service.holding;
    double freeing = 0;
    for (int kind = 0; kind < crew.counts.length; kind++) {
      freeing += crew.counts[kind] / service.remaining[kind];
    }
    double finishing = 0;
    for (int kind = 0; kind < crew.counts.length; kind++) {
      double ending =
          probability
              * service.speeds[crew.size]
              * crew.counts[kind]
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
            sights[link].add(
                Sights.Way.OVERTAKING,
                replies * service.overtaking[group],
                starts,
                1 / (others + 1 / late),
                holding / threads);
            sights[link].add(
                Sights.Way.RETURNING,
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
      double rate = probability * crowd.arriving[counted][link] * fresh[link];
      sights[link].add(Sights.Way.FRESH, rate, starts, 1 / freeing, holding / threads);
      drawn[link] += queued > 0 ? finishing * crowd.next[counted][link] : 0;
    }
  }
}
