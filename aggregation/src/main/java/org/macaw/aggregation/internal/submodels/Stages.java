package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;

/**
 * Exponential stages in series that have the moments of a time. The fit moves smoothly with them,
 * as an iteration needs.
 *
 * @param ending the probability that the time ends with each stage
 */
record Stages(double[] rates, double[] ending) {
  /** How far the third moment may lie above its least possible value, as a share of a gamma's. */
  private static final double LEAST_SKEW = 0.3;

  /** Beyond this the slow branch is so rare and so slow that the chain converges badly. */
  private static final double MOST_SKEW = 8;

  static Stages fit(Moments time, int stages) {
    double[] rates = new double[stages];
    double[] ending = new double[stages];
    Arrays.fill(ending, 1);
    double scv = Math.max(time.scv(), 1.0 / stages);
    if (stages > 1 && scv > 1 + 1e-6) {
      fitTwoBranches(scv, time.third() / Math.pow(time.mean(), 3), rates, ending);
    } else {
      fitErlangs(Math.min(1, scv), rates, ending);
    }
    Arrays.setAll(rates, stage -> rates[stage] / time.mean());
    return new Stages(rates, ending);
  }

  /** A mixture of two exponentials with a mean of 1, written as a series. */
  private static void fitTwoBranches(double scv, double third, double[] rates, double[] ending) {
    double variance = (scv - 1) / 2;
    // The branches' means have this variance, and a third moment that must keep them positive.
    double least = (1 + variance) * (1 + variance);
    double gamma = (1 + scv) * (1 + 2 * scv) / 6;
    double skew = Math.max(LEAST_SKEW, Math.min(MOST_SKEW, (third / 6 - least) / (gamma - least)));
    double central = least + skew * (gamma - least) - 3 * variance - 1;
    double middle = central / (2 * variance);
    double reach = Math.sqrt(middle * middle + variance);
    double quick = 1 + middle - reach;
    double slow = 1 + middle + reach;
    Arrays.fill(rates, 1 / slow);
    rates[0] = 1 / quick;
    ending[0] = 1 - (1 - quick) / slow;
  }

  /** A mixture of the Erlang distributions with k - 1 and k stages, with a mean of 1. */
  private static void fitErlangs(double scv, double[] rates, double[] ending) {
    int k = (int) Math.ceil((1 - 1e-9) / scv);
    double shorter = (k * scv - Math.sqrt(Math.max(0, k * (1 + scv) - k * k * scv))) / (1 + scv);
    Arrays.fill(rates, k - shorter);
    for (int stage = 0; stage < k - 1; stage++) {
      ending[stage] = stage == k - 2 ? Math.max(0, shorter) : 0;
    }
  }
}
