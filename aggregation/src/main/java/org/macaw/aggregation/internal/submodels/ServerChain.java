package org.macaw.aggregation.internal.submodels;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.aggregation.internal.layers.MemberPool;
import org.macaw.numerics.internal.balance.LevelChain;

/**
 * The chain of one layer. A state is the busy servers and the number queued, and its level is the
 * number of requests held.
 */
final class ServerChain {
  final Layer layer;
  final ServerPhases detail;
  final List<BusyServers> configurations;
  final LevelChain levels;

  ServerChain(Layer layer, ServerPhases detail) {
    this.layer = layer;
    this.detail = detail;
    configurations = BusyServers.all(layer, detail);
    int[] first = new int[layer.mostHeld() + 2];
    for (BusyServers busyServers : configurations) {
      for (int queued = 0; queued < busyServers.states.length; queued++) {
        first[busyServers.early + queued + 1]++;
      }
    }
    Arrays.parallelPrefix(first, Integer::sum);
    int[] next = first.clone();
    for (BusyServers busyServers : Lists.reverse(configurations)) {
      Arrays.setAll(busyServers.states, queued -> next[busyServers.early + queued]++);
    }
    levels = new LevelChain(first);
  }

  int size() {
    return configurations.stream().mapToInt(busyServers -> busyServers.states.length).sum();
  }

  /** Sets all the rates anew. */
  void fill(Arrivals arrivals, ServiceRates service) {
    levels.clear();
    double[] sharedRates =
        layer.pool.kind() == MemberPool.Kind.SHARED
            ? layer.incoming.stream().mapToDouble(link -> 1 / link.holding().mean()).toArray()
            : null;
    for (BusyServers busyServers : configurations) {
      RequestMix mix = arrivals.mix(busyServers);
      double[] fresh = arrivals.fresh(busyServers, service);
      for (int queued = 0; queued < busyServers.states.length; queued++) {
        int counted = arrivals.counted(busyServers, queued);
        addArrivals(busyServers, queued, mix.arriving[counted], fresh);
        for (int kind = 0; kind < busyServers.counts.length; kind++) {
          if (busyServers.counts[kind] > 0) {
            // Where all are served at once, each link leaves at its own rate.
            double rate =
                sharedRates == null
                    ? busyServers.counts[kind] * service.rates[kind]
                    : MathArrays.linearCombination(sharedRates, mix.present[counted]);
            addProgress(
                busyServers,
                queued,
                kind,
                rate * service.speeds[busyServers.size],
                mix.next[counted],
                service);
          }
        }
      }
    }
  }

  private void addArrivals(BusyServers busyServers, int queued, double[] arriving, double[] fresh) {
    double rate = 0;
    for (int link = 0; link < arriving.length; link++) {
      rate += arriving[link] * fresh[link];
      boolean lastOfTarget =
          link == arriving.length - 1 || (detail.tracked() && busyServers.size < layer.threads);
      if (lastOfTarget && rate > 0) {
        levels.add(busyServers.states[queued], joined(busyServers, queued, link), rate);
        rate = 0;
      }
    }
  }

  private int joined(BusyServers busyServers, int queued, int link) {
    return busyServers.size < layer.threads
        ? busyServers.with(detail.firstEarly(link)).states[0]
        : busyServers.states[queued + 1];
  }

  private void addProgress(
      BusyServers busyServers,
      int queued,
      int kind,
      double rate,
      double[] shares,
      ServiceRates service) {
    int state = busyServers.states[queued];
    BusyServers others = busyServers.without(kind);
    if (service.ending[kind] < 1) {
      levels.add(state, others.with(kind + 1).states[queued], rate * (1 - service.ending[kind]));
    }
    boolean early = kind < detail.earlyKinds();
    int group = early ? kind / detail.earlyStages() : 0;
    double ending = rate * service.ending[kind];
    double returning = early ? ending * service.returning[group] : 0;
    double lingering = early ? ending * service.lingering[group] : 0;
    if (lingering > 0) {
      addEnd(
          state,
          others.with(detail.firstLate(group)),
          queued,
          lingering,
          group,
          ending * service.overtaking[group]);
    }
    if (queued == 0) {
      addEnd(state, others, 0, ending - lingering, group, returning);
    }
    for (int next = 0; next < detail.earlyGroups() && queued > 0; next++) {
      double share = detail.tracked() ? shares[next] : 1;
      if (share > 0) {
        addEnd(
            state,
            others.with(detail.firstEarly(next)),
            queued - 1,
            (ending - lingering) * share,
            group,
            returning * share);
      }
    }
  }

  /** Adds the end of a phase, where a part of the rate has the caller come straight back. */
  private void addEnd(
      int state, BusyServers busyServers, int queued, double rate, int group, double returning) {
    levels.add(state, busyServers.states[queued], rate - returning);
    if (returning > 0) {
      levels.add(state, joined(busyServers, queued, group), returning);
    }
  }
}
