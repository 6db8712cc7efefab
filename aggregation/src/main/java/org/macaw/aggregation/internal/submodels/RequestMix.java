package org.macaw.aggregation.internal.submodels;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.macaw.numerics.internal.wide.LogSeries;

/**
 * The distribution over links of the requests that a chain counts without telling them apart. Given
 * their number it has product form, with each link's demand corrected so that its flow balances.
 */
final class RequestMix {
  /** For each number counted and each link: how many of it are among them. */
  final double[][] present;

  /** Likewise, the rate at which it arrives. */
  final double[][] arriving;

  /** Likewise, the probability that it is served next. */
  final double[][] next;

  /** For each number counted, its share of its level, which the chain's solution adds up. */
  final double[] shares;

  private final IntList known;
  private final List<double[]> factors = new ArrayList<>();
  private final double[][] withoutEach;
  private final double[] whole;

  /** Takes the requests of each link that are known to be held besides those counted. */
  RequestMix(double[][] demands, double[] logTilts, IntList known, int mostCounted) {
    this.known = known;
    double[][] powers = new double[demands.length][];
    for (int link = 0; link < demands.length; link++) {
      int terms = Math.min(mostCounted + 1, demands[link].length - known.getInt(link));
      powers[link] = LogSeries.exponential(logTilts[link], terms);
      factors.add(factor(demands[link], known.getInt(link), powers[link]));
    }
    withoutEach = LogSeries.withoutEach(factors, mostCounted + 1);
    whole = withoutEach[demands.length];
    present = new double[whole.length][demands.length];
    arriving = new double[whole.length][demands.length];
    for (int link = 0; link < demands.length; link++) {
      double[] shifted = factor(demands[link], known.getInt(link) + 1, powers[link]);
      double[] oneMore =
          shifted.length == 0
              ? shifted
              : LogSeries.product(shifted, withoutEach[link], whole.length);
      for (int n = 0; n < oneMore.length; n++) {
        arriving[n][link] = Math.exp(oneMore[n] - whole[n]);
        if (n + 1 < whole.length) {
          present[n + 1][link] = Math.exp(logTilts[link] + oneMore[n] - whole[n + 1]);
        }
      }
    }
    next = new double[whole.length][];
    shares = new double[whole.length];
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
    for (int link = 0; link < held.length; link++) {
      addTo(link, held[link], scaled);
    }
  }

  private void addTo(int link, double[] held, double[] scaled) {
    double[] factor = factors.get(link);
    double[] sums = LogSeries.shiftedSums(scaled, withoutEach[link], factor.length);
    for (int k = 0; k < sums.length; k++) {
      int total = known.getInt(link) + k;
      held[total] = LogSeries.sum(held[total], factor[k] + sums[k]);
    }
  }
}
