package org.macaw.mva.internal.productform;

import java.util.List;
import java.util.function.IntFunction;
import org.macaw.numerics.internal.wide.Wide;

/** The distribution of the open jobs at a station, in groups of classes, given its closed jobs. */
final class OpenCounts {
  /** Receives the jobs in each group, and tells whether to go on. */
  interface Visitor {
    boolean visit(int[] jobs, Wide probability);
  }

  private static final int FIRST_LENGTH = 64;
  private static final double NEARLY_ALL = 1 - 1e-9;

  private final OpenWeights weights;
  private final IntFunction<Wide> sum;
  private final List<int[]> groups;
  private Wide[] total = {};
  private List<Wide[]> series = List.of();

  /** Takes the sum of all weights beside each number of closed jobs, and groups of every class. */
  OpenCounts(OpenWeights weights, IntFunction<Wide> sum, List<int[]> groups) {
    this.weights = weights;
    this.sum = sum;
    this.groups = groups;
  }

  /** Visits the counts until their total is less likely than a bound. False means cut short. */
  boolean forEach(int closed, Wide bound, Visitor visitor) {
    Wide rising = Wide.ONE.over(sum.apply(closed));
    int[] jobs = new int[groups.size()];
    double covered = 0;
    for (int k = 0; k < weights.longest(); k++) {
      if (k == total.length) {
        int length = Math.max(FIRST_LENGTH, 2 * k);
        total = weights.series(weights.classes(), length);
        series = groups.stream().map(group -> weights.series(group, length)).toList();
      }
      Wide probability = rising.times(total[k]);
      if (covered > NEARLY_ALL && probability.over(bound).toDouble() < 1) {
        return true;
      } else if (!split(jobs, 0, k, rising, visitor)) {
        return false;
      }
      covered += probability.toDouble();
      rising = rising.times(Wide.of(weights.step(closed + k + 1)));
    }
    return false;
  }

  private boolean split(int[] jobs, int group, int left, Wide weight, Visitor visitor) {
    if (group == jobs.length) {
      return visitor.visit(jobs, weight);
    }
    for (int k = group == jobs.length - 1 ? left : 0; k <= left; k++) {
      jobs[group] = k;
      if (!split(jobs, group + 1, left - k, weight.times(series.get(group)[k]), visitor)) {
        return false;
      }
    }
    return true;
  }
}
