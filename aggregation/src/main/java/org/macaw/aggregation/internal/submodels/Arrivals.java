package org.macaw.aggregation.internal.submodels;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;

/** Who is held in each state of a layer's chain, and who arrives there. */
final class Arrivals {
  /** What is left of arrivals that seem wholly excluded. It keeps every state reachable. */
  private static final double LEAST_SHARE = 1e-3;

  private static final double LEAST_READINESS = 0.1;

  private final Detail detail;
  private final boolean tracked;

  /** For each link, the share of its arrivals that a member in a late phase keeps away. */
  private final double[] reluctance;

  private final double[][] exclusion;
  private final double[] gains;
  private final Map<IntList, Crowd> crowds = new LinkedHashMap<>();

  Arrivals(ServerChain chain, double[][] exclusion, Tilts tilts) {
    this.exclusion = exclusion;
    tracked = chain.detail.tracked();
    gains = tilts.gains;
    detail = chain.detail;
    double lateWork = chain.layer.flow() * chain.layer.holding().late().mean();
    reluctance =
        chain.layer.incoming.stream()
            .mapToDouble(
                link ->
                    link.reluctance
                        * (detail.lateGroups() == 1
                            ? link.flow() * link.holding().late().mean() / lateWork
                            : 1))
            .toArray();
    double[][] demands = new double[exclusion.length][];
    Arrays.setAll(
        demands, link -> thinned(chain.layer.incoming.get(link).demand, exclusion[link][link]));
    Map<IntList, Integer> mostCounted = new LinkedHashMap<>();
    for (Crew crew : chain.crews) {
      mostCounted.merge(crew.known, counted(crew, crew.states.length - 1), Math::max);
    }
    mostCounted.forEach(
        (known, most) -> crowds.put(known, new Crowd(demands, tilts.logPresence, known, most)));
    for (var entry : crowds.entrySet()) {
      exclude(entry.getKey(), entry.getValue());
      Crowd crowd = entry.getValue();
      Arrays.setAll(
          crowd.next,
          n ->
              n == 0 || !tracked
                  ? crowd.present[n]
                  : MathArrays.normalizeArray(
                      MathArrays.ebeMultiply(crowd.present[n], tilts.favours), 1));
    }
  }

  private static double[] thinned(double[] demand, double exclusion) {
    double[] thinned = demand.clone();
    double factor = 0;
    for (int k = 1; k < demand.length; k++) {
      factor += Math.log(remainder((k - 1) * exclusion));
      thinned[k] += factor;
    }
    return thinned;
  }

  private static double remainder(double excluded) {
    return Math.max(LEAST_SHARE, 1 - excluded);
  }

  private void exclude(IntList known, Crowd crowd) {
    for (int n = 0; n < crowd.present.length; n++) {
      for (int link = 0; link < gains.length; link++) {
        double excluded = 0;
        for (int other = 0; other < gains.length; other++) {
          if (other != link) {
            double each = exclusion[link][other];
            // What the link's own requests leave of the pool above is what the others take from.
            double left = Math.max(each, 1 - each * (known.getInt(link) + crowd.present[n][link]));
            excluded += each / left * (known.getInt(other) + crowd.present[n][other]);
          }
        }
        crowd.arriving[n][link] *= gains[link] * remainder(excluded);
      }
    }
  }

  /** Returns how many held requests a state leaves to its crowd. */
  int counted(Crew crew, int queued) {
    return tracked ? queued : queued + crew.early;
  }

  /** Returns, for each link, the factor that turns its crowd's rate into that of fresh arrivals. */
  double[] fresh(Crew crew, Service service) {
    double[] fresh = new double[gains.length];
    Arrays.setAll(fresh, link -> readiness(crew, link) * service.fresh(detail.groupOf(link)));
    return fresh;
  }

  private double readiness(Crew crew, int link) {
    int late = 0;
    for (int stage = 0; stage < detail.lateStages() && crew.size > crew.early; stage++) {
      late += crew.counts[detail.firstLate(detail.groupOf(link)) + stage];
    }
    return Math.max(LEAST_READINESS, 1 - reluctance[link] * late);
  }

  Crowd crowd(Crew crew) {
    return Objects.requireNonNull(crowds.get(crew.known));
  }

  /** Returns the logs of the probabilities of each number of a link's requests. */
  double[] held(int link, int most) {
    double[] held = new double[most + 1];
    Arrays.fill(held, Double.NEGATIVE_INFINITY);
    crowds.values().forEach(crowd -> crowd.addTo(link, held));
    return held;
  }
}
