package org.macaw.numerics.internal.balance;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.macaw.numerics.internal.wide.LogSeries;

/**
 * A chain that moves up or down by at most one level. Sweeps find the distribution within each
 * level, and the balance between levels gives their ratios, however extreme. This is Gauss-Seidel
 * with aggregation by level (Takahashi 1975), and Aitken's extrapolation where steps are parallel.
 *
 * <p>A sweep is linear in the transitions. Solving stops when the change of a sweep, scaled by the
 * slowness seen so far, is within the tolerance, or after 60 sweeps. The caller must judge the
 * error that it returns.
 */
public final class LevelChain {
  /** Keeps every logarithm finite. */
  private static final double LEAST = 1e-100;

  private static final int MOST_SWEEPS = 60;

  /** The squared cosine from which two steps count as parallel. */
  private static final double PARALLEL = 0.998;

  private static final double MOST_SLOWNESS = 30;

  private final int[] first;
  private final int[] levels;
  private final double[] shares;
  private final double[] ratios;
  private final double[] up;
  private final double[] down;
  private final double[] leaving;
  private final int[] firstInflow;
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final DoubleArrayList rates = new DoubleArrayList();

  /** The error that is left, for each unit that a sweep changes. */
  private double slowness = 1;

  private int[] inflowSources = new int[0];
  private double[] inflowRates = new double[0];

  /** Takes the first state of each level, and then the number of states. */
  public LevelChain(int[] first) {
    this.first = first;
    int size = first[first.length - 1];
    levels = new int[size];
    shares = new double[size];
    for (int level = 0; level < first.length - 1; level++) {
      Arrays.fill(levels, first[level], first[level + 1], level);
      Arrays.fill(shares, first[level], first[level + 1], 1.0 / (first[level + 1] - first[level]));
    }
    ratios = new double[first.length - 2];
    up = new double[size];
    down = new double[size];
    leaving = new double[size];
    firstInflow = new int[size + 1];
  }

  /** Forgets the rates, and keeps the solution as the next start. */
  public void clear() {
    sources.clear();
    targets.clear();
    rates.clear();
    Arrays.fill(up, 0);
    Arrays.fill(down, 0);
    Arrays.fill(leaving, 0);
  }

  public void add(int source, int target, double rate) {
    if (rate > 0 && source != target) {
      sources.add(source);
      targets.add(target);
      rates.add(rate);
      leaving[source] += rate;
      if (levels[target] != levels[source]) {
        (levels[target] > levels[source] ? up : down)[source] += rate;
      }
    }
  }

  /** Sweeps until the estimated error in probability is small, and returns it. */
  public double solve(double tolerance) {
    sortInflows();
    Arrays.setAll(ratios, this::ratio);
    double[] step = new double[shares.length];
    double[] last = new double[shares.length];
    double error = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && error > tolerance; sweep++) {
      System.arraycopy(shares, 0, step, 0, step.length);
      for (int level = 0; level < first.length - 1; level++) {
        relax(level);
      }
      for (int level = first.length - 3; level >= 0; level--) {
        relax(level);
      }
      double[] weights = LogSeries.probabilities(logLevels());
      double moved = 0;
      double square = 0;
      double lastSquare = 0;
      double product = 0;
      for (int state = 0; state < step.length; state++) {
        double weight = weights[levels[state]];
        step[state] = shares[state] - step[state];
        moved += weight * Math.abs(step[state]);
        square += weight * step[state] * step[state];
        lastSquare += weight * last[state] * last[state];
        product += weight * step[state] * last[state];
      }
      double ratio = product / lastSquare;
      if (ratio < 1 && product * product > PARALLEL * square * lastSquare) {
        double times = Math.min(MOST_SLOWNESS, ratio / (1 - ratio));
        slowness = Math.max(1, times);
        leap(step, times);
        Arrays.fill(step, 0);
      }
      System.arraycopy(step, 0, last, 0, step.length);
      // Times come from the levels at which some are held, however seldom those are reached.
      error = moved * slowness / Math.max(LEAST, StatUtils.sum(weights, 1, weights.length - 1));
    }
    return error;
  }

  /** Adds at once all the steps to come, when each is the same multiple of the one before. */
  private void leap(double[] step, double times) {
    for (int state = 0; state < shares.length; state++) {
      shares[state] = Math.max(shares[state] / 2, shares[state] + times * step[state]);
    }
    for (int level = 0; level < first.length - 1; level++) {
      normalise(first[level], first[level + 1]);
    }
    Arrays.setAll(ratios, this::ratio);
  }

  private void normalise(int from, int to) {
    double total = 0;
    for (int state = from; state < to; state++) {
      total += shares[state];
    }
    for (int state = from; state < to; state++) {
      shares[state] /= total;
    }
  }

  /** Returns the probability of a state, given its level. */
  public double share(int state) {
    return shares[state];
  }

  /** Returns the logarithms of the levels' probabilities, but for a constant. */
  public double[] logLevels() {
    double[] logs = new double[ratios.length + 1];
    for (int level = 0; level < ratios.length; level++) {
      logs[level + 1] = logs[level] + Math.log(ratios[level]);
    }
    return logs;
  }

  private void sortInflows() {
    Arrays.fill(firstInflow, 0);
    for (int edge = 0; edge < targets.size(); edge++) {
      firstInflow[targets.getInt(edge)]++;
    }
    for (int state = 0; state < levels.length; state++) {
      firstInflow[state + 1] += firstInflow[state];
    }
    if (inflowRates.length < rates.size()) {
      inflowRates = new double[rates.size()];
      inflowSources = new int[rates.size()];
    }
    for (int edge = 0; edge < targets.size(); edge++) {
      int place = --firstInflow[targets.getInt(edge)];
      inflowSources[place] = sources.getInt(edge);
      inflowRates[place] = rates.getDouble(edge);
    }
  }

  private void relax(int level) {
    int from = first[level];
    int to = first[level + 1];
    double below = level > 0 ? 1 / ratios[level - 1] : 0;
    double above = level < ratios.length ? ratios[level] : 0;

    for (int state = from; state < to; state++) {
      double inflow = 0;
      for (int edge = firstInflow[state]; edge < firstInflow[state + 1]; edge++) {
        int source = inflowSources[edge];
        inflow +=
            shares[source] * inflowRates[edge] * (source < from ? below : source < to ? 1 : above);
      }
      shares[state] = Math.max(LEAST, inflow / leaving[state]);
    }
    normalise(from, to);
    for (int gap = Math.max(0, level - 1); gap <= level && gap < ratios.length; gap++) {
      ratios[gap] = ratio(gap);
    }
  }

  private double ratio(int level) {
    return Math.max(LEAST, flow(level, up)) / flow(level + 1, down);
  }

  private double flow(int level, double[] direction) {
    double flow = 0;
    for (int state = first[level]; state < first[level + 1]; state++) {
      flow += shares[state] * direction[state];
    }
    return flow;
  }
}
