package org.macaw.aggregation.internal.submodels;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.numerics.internal.wide.LogSeries;

/**
 * The distribution over links of the requests that a chain counts without telling them apart. Given
 * their number it has product form, with each link's demand corrected so that its flow balances.
 * Links with the same demand, as those of replicas have, are worked out once.
 */
final class RequestMix {
  /** Logarithms this close differ only by rounding. */
  private static final double SAME = 1e-10;

  /** For each number counted and each link: how many of it are among them. */
  final double[][] present;

  /** Likewise, the rate at which it arrives. */
  final double[][] arriving;

  /** Likewise, the probability that it is served next. */
  final double[][] next;

  /** For each number counted, its share of its level, which the chain's solution adds up. */
  final double[] shares;

  private final IntList known;

  /** For each link the number of its kind, and for each kind its factor. */
  private final int[] kinds;

  private final List<double[]> factors = new ArrayList<>();
  private final double[][] withoutEach;
  private final double[] whole;

  /** Takes the requests of each link that are known to be held besides those counted. */
  RequestMix(double[][] demands, double[] logTilts, IntList known, int mostCounted) {
    this.known = known;
    kinds = new int[demands.length];
    IntList firsts = new IntArrayList();
    List<double[]> powers = new ArrayList<>();
    int[] copies = new int[demands.length];
    for (int link = 0; link < demands.length; link++) {
      int kind = 0;
      while (kind < firsts.size() && !areAlike(firsts.getInt(kind), link, demands, logTilts)) {
        kind++;
      }
      if (kind == firsts.size()) {
        firsts.add(link);
        int terms = Math.min(mostCounted + 1, demands[link].length - known.getInt(link));
        powers.add(LogSeries.exponential(logTilts[link], terms));
        factors.add(factor(demands[link], known.getInt(link), powers.get(kind)));
      }
      kinds[link] = kind;
      copies[kind]++;
    }
    withoutEach =
        LogSeries.withoutOneOfEach(factors, Arrays.copyOf(copies, factors.size()), mostCounted + 1);
    whole = withoutEach[factors.size()];
    present = new double[whole.length][demands.length];
    arriving = new double[whole.length][demands.length];
    for (int link = 0; link < demands.length; link++) {
      int first = firsts.getInt(kinds[link]);
      if (first == link) {
        fill(
            link,
            factor(demands[link], known.getInt(link) + 1, powers.get(kinds[link])),
            logTilts[link]);
      }
      for (int n = 0; first != link && n < whole.length; n++) {
        arriving[n][link] = arriving[n][first];
        present[n][link] = present[n][first];
      }
    }
    next = new double[whole.length][];
    shares = new double[whole.length];
  }

  private boolean areAlike(int one, int other, double[][] demands, double[] logTilts) {
    return known.getInt(one) == known.getInt(other)
        && Math.abs(logTilts[one] - logTilts[other]) < SAME
        && demands[one].length == demands[other].length
        && MathArrays.distanceInf(demands[one], demands[other]) < SAME;
  }

  /** Takes the link's factor with one more of its requests held. */
  private void fill(int link, double[] shifted, double logTilt) {
    double[] oneMore =
        shifted.length == 0
            ? shifted
            : LogSeries.product(shifted, withoutEach[kinds[link]], whole.length);
    for (int n = 0; n < oneMore.length; n++) {
      arriving[n][link] = Math.exp(oneMore[n] - whole[n]);
      if (n + 1 < whole.length) {
        present[n + 1][link] = Math.exp(logTilt + oneMore[n] - whole[n + 1]);
      }
    }
  }

  private static double[] factor(double[] demand, int known, double[] powers) {
    double[] factor = new double[Math.min(powers.length, demand.length - known)];
    Arrays.setAll(factor, k -> demand[known + k] + powers[k]);
    return factor;
  }

  /** Adds to the logs of the probabilities of each number of each link's requests. */
  void addTo(double[][] held, double[] logLevels) {
    int first = known.intStream().sum();
    double[] scaled = new double[whole.length];
    for (int n = 0; n < scaled.length; n++) {
      scaled[n] = logLevels[first + n] + Math.log(shares[n]) - whole[n];
    }
    double[][] sums = new double[factors.size()][];
    Arrays.setAll(
        sums, kind -> LogSeries.shiftedSums(scaled, withoutEach[kind], factors.get(kind).length));
    for (int link = 0; link < held.length; link++) {
      int kind = kinds[link];
      for (int k = 0; k < sums[kind].length; k++) {
        int total = known.getInt(link) + k;
        held[link][total] = LogSeries.sum(held[link][total], factors.get(kind)[k] + sums[kind][k]);
      }
    }
  }
}
