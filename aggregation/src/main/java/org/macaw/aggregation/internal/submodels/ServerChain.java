package org.macaw.aggregation.internal.submodels;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.aggregation.internal.layers.Pool;

/** The chain of one layer of servers: its crew, and the number queued. Levels count those held. */
final class ServerChain {
  final Layer layer;
  final Detail detail;
  final List<Crew> crews;
  final LevelChain levels;

  ServerChain(Layer layer, Detail detail) {
    this.layer = layer;
    this.detail = detail;
    crews = Crew.all(layer, detail);
    int[] first = new int[layer.mostHeld() + 2];
    for (Crew crew : crews) {
      for (int queued = 0; queued < crew.states.length; queued++) {
        first[crew.early + queued + 1]++;
      }
    }
    Arrays.parallelPrefix(first, Integer::sum);
    int[] next = first.clone();
    for (Crew crew : Lists.reverse(crews)) {
      Arrays.setAll(crew.states, queued -> next[crew.early + queued]++);
    }
    levels = new LevelChain(first);
  }

  int size() {
    return crews.stream().mapToInt(crew -> crew.states.length).sum();
  }

  /** Sets all the rates anew. */
  void fill(Arrivals arrivals, Service service) {
    levels.clear();
    double[] sharedRates =
        layer.pool.kind() == Pool.Kind.SHARED
            ? layer.incoming.stream().mapToDouble(link -> 1 / link.holding().mean()).toArray()
            : null;
    for (Crew crew : crews) {
      Crowd crowd = arrivals.crowd(crew);
      double[] fresh = arrivals.fresh(crew, service);
      for (int queued = 0; queued < crew.states.length; queued++) {
        int counted = arrivals.counted(crew, queued);
        addArrivals(crew, queued, crowd.arriving[counted], fresh);
        for (int kind = 0; kind < crew.counts.length; kind++) {
          if (crew.counts[kind] > 0) {
            // Where all are served at once, each link leaves at its own rate.
            double rate =
                sharedRates == null
                    ? crew.counts[kind] * service.rates[kind]
                    : MathArrays.linearCombination(sharedRates, crowd.present[counted]);
            addProgress(
                crew, queued, kind, rate * service.speeds[crew.size], crowd.next[counted], service);
          }
        }
      }
    }
  }

  private void addArrivals(Crew crew, int queued, double[] arriving, double[] fresh) {
    double rate = 0;
    for (int link = 0; link < arriving.length; link++) {
      rate += arriving[link] * fresh[link];
      boolean lastOfTarget =
          link == arriving.length - 1 || (detail.tracked() && crew.size < layer.threads);
      if (lastOfTarget && rate > 0) {
        levels.add(crew.states[queued], joined(crew, queued, link), rate);
        rate = 0;
      }
    }
  }

  private int joined(Crew crew, int queued, int link) {
    return crew.size < layer.threads
        ? crew.with(detail.firstEarly(link)).states[0]
        : crew.states[queued + 1];
  }

  private void addProgress(
      Crew crew, int queued, int kind, double rate, double[] shares, Service service) {
    int state = crew.states[queued];
    Crew others = crew.without(kind);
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
  private void addEnd(int state, Crew crew, int queued, double rate, int group, double returning) {
    levels.add(state, crew.states[queued], rate - returning);
    if (returning > 0) {
      levels.add(state, joined(crew, queued, group), returning);
    }
  }
}
