package org.macaw.aggregation.internal.submodels;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The arrival rates of each link, and the mix of requests, in each state of a layer's chain. */
final class Arrivals {
  /** What is left of arrivals that seem wholly excluded. It keeps every state reachable. */
  private static final double LEAST_SHARE = 1e-3;

  /** A caller whose last requests are still being finished keeps this share of its arrival rate. */
  private static final double LEAST_READINESS = 0.1;

  private final ServerPhases detail;

  /** For each link, the share of its arrivals that a member in a late phase keeps away. */
  private final double[] reluctance;

  private final double[][] exclusion;

  /** For each link, the others whose requests exclude its own at all. */
  private final int[][] excluders;

  private final double[] gains;

  /** For each link, the most requests that can be held. */
  private final int[] members;

  private final Map<IntList, RequestMix> mixes = new LinkedHashMap<>();

  Arrivals(ServerChain chain, double[][] exclusion, CorrectionFactors corrections) {
    this.exclusion = exclusion;

    excluders = new int[exclusion.length][];
    Arrays.setAll(
        excluders,
        link ->
            IntStream.range(0, exclusion.length)
                .filter(other -> other != link && exclusion[link][other] != 0)
                .toArray());
    gains = corrections.gains;
    members = chain.layer.incoming.stream().mapToInt(Link::mostHeld).toArray();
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
    for (BusyServers busyServers : chain.configurations) {
      mostCounted.merge(
          busyServers.known, counted(busyServers, busyServers.states.length - 1), Math::max);
    }
    mostCounted.forEach(
        (known, most) ->
            mixes.put(known, new RequestMix(demands, corrections.logPresence, known, most)));
    for (var entry : mixes.entrySet()) {
      exclude(entry.getKey(), entry.getValue());
      RequestMix mix = entry.getValue();
      Arrays.setAll(
          mix.next,
          n ->
              n == 0 || !detail.tracked()
                  ? mix.present[n]
                  : MathArrays.normalizeArray(
                      MathArrays.ebeMultiply(mix.present[n], corrections.favours), 1));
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

  private void exclude(IntList known, RequestMix mix) {
    for (int n = 0; n < mix.present.length; n++) {
      for (int link = 0; link < gains.length; link++) {
        double own = mix.present[n][link];
        double fewer = fewerAtArrival(own, n, members[link] - known.getInt(link));
        double more = fewer > 0 ? 1 + fewer / (n - own) : 1;
        double excluded = 0;
        for (int other : excluders[link]) {
          double each = exclusion[link][other];
          // What the link's own requests leave of the pool above is what the others take from.
          double left = Math.max(each, 1 - each * (known.getInt(link) + own - fewer));
          excluded += each / left * (known.getInt(other) + more * mix.present[n][other]);
        }
        mix.arriving[n][link] *= gains[link] * remainder(excluded);
      }
    }
  }

  /**
   * Returns how many fewer of its own link an arrival finds than the mean. A link with few members
   * arrives mostly when they are absent: the shortfall is the variance of their number over the
   * room left.
   */
  private static double fewerAtArrival(double own, int counted, int members) {
    int most = Math.min(counted, members);
    return own > 0 && own < most ? own * (1 - own / most) / (members - own) : 0;
  }

  /** Returns how many held requests a state counts without their links. */
  int counted(BusyServers busyServers, int queued) {
    return detail.tracked() ? queued : queued + busyServers.early;
  }

  /**
   * Returns, for each link, the factor that turns its rate in the mix into that of fresh arrivals.
   */
  double[] fresh(BusyServers busyServers, ServiceRates service) {
    double[] fresh = new double[gains.length];
    Arrays.setAll(
        fresh, link -> readiness(busyServers, link) * service.fresh(detail.groupOf(link)));
    return fresh;
  }

  private double readiness(BusyServers busyServers, int link) {
    int late = 0;
    for (int stage = 0;
        stage < detail.lateStages() && busyServers.size > busyServers.early;
        stage++) {
      late += busyServers.counts[detail.firstLate(detail.groupOf(link)) + stage];
    }
    return Math.max(LEAST_READINESS, 1 - reluctance[link] * late);
  }

  RequestMix mix(BusyServers busyServers) {
    return Objects.requireNonNull(mixes.get(busyServers.known));
  }

  /** Returns the logs of the probabilities of each number of each link's requests. */
  double[][] held(double[] logLevels) {
    double[][] held = new double[members.length][];
    for (int link = 0; link < held.length; link++) {
      held[link] = new double[members[link] + 1];
      Arrays.fill(held[link], Double.NEGATIVE_INFINITY);
    }
    mixes.values().forEach(mix -> mix.addTo(held, logLevels));
    return held;
  }
}
