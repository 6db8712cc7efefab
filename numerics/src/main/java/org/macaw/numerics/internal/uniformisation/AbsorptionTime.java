package org.macaw.numerics.internal.uniformisation;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The distribution of the time until a chain reaches its state 0, which it never leaves. Neither
 * tail is found as one minus the other, so each is right relative to itself.
 *
 * <p>The probability of having ended after each jump is kept, so any number of times cost no more
 * than the latest. Times too far for that go to {@link TransientDistribution}, one run each.
 */
public final class AbsorptionTime {
  private static final double FIRST_LOSS = 1e-22;
  private static final double LEAST_LOSS = 1e-280;
  private static final double TRUNCATION = 1e-11;

  /** A search for a quantile reads about this many times. */
  private static final int READINGS = 10;

  /** The runs of implicit steps in such a search cost as much as this many jumps. */
  private static final double MOST_JUMPS = 500_000;

  private static final double LITTLE_WORK = 1e7;
  private static final int JUMPS_BETWEEN_REPORTS = 128;

  /** The search overshoots a quantile by at most this factor, which wastes few jumps. */
  private static final double STRIDE = 1.25;

  private static final double QUANTILE_ACCURACY = 1e-11;
  private static final int MOST_READINGS = 200;

  private final RateMatrix rates;
  private final double[] start;
  private final JumpChain chain;
  private final ScalingAndSquaring dense;
  private final double mostWork;
  private final Progress progress;
  private final DoubleArrayList ended = new DoubleArrayList();
  private final DoubleArrayList open = new DoubleArrayList();
  private double[] now;
  private double[] next;

  /**
   * Takes a chain and the probability of starting in each of its states.
   *
   * @param mostWork the multiplications that one reading may take
   */
  public AbsorptionTime(RateMatrix rates, double[] start, double mostWork, Progress progress) {
    this.rates = rates;
    this.start = start;
    this.mostWork = mostWork;
    this.progress = progress;
    chain = new JumpChain(rates);
    dense = new ScalingAndSquaring(chain, start, progress);
    now = start.clone();
    next = new double[start.length];
    record();
  }

  /** Returns the probability of having ended by a time or, if {@code later}, of not having. */
  public double probability(double time, boolean later) {
    return probabilities(new double[] {time}, later)[0];
  }

  /** Does the same for some rising times from 0 on. */
  public double[] probabilities(double[] times, boolean later) {
    if (isNear(times[times.length - 1])) {
      return Arrays.stream(times).map(time -> mixed(time, later ? open : ended)).toArray();
    }
    double[] found = new double[times.length];
    TransientDistribution.Reader reader =
        (index, distribution) -> {
          found[index] = later ? openMass(distribution) : distribution[0];
          return TransientDistribution.bearable(found[index], 1);
        };
    TransientDistribution.distributions(rates, start, times, reader, progress);
    return found;
  }

  /**
   * Returns the least time by which the chain has ended with some probability, which it must reach.
   *
   * @param scale gives the size of a typical time, and is asked only if the chain is stiff
   */
  public double quantile(double probability, DoubleSupplier scale) {
    if (probability <= start[0]) {
      return 0;
    }
    boolean upper = probability > 0.5;
    double level = Math.log(upper ? 1 - probability : probability);
    Map<Double, Double> known = new HashMap<>();
    UnivariateFunction excess =
        time ->
            known.computeIfAbsent(
                time,
                t ->
                    (upper ? -1 : 1)
                        * (Math.log(probability(t, upper) + Double.MIN_NORMAL) - level));
    double high = 1 / chain.rate;
    while (isNear(high) && excess.value(high) < 0) {
      high *= STRIDE;
    }
    double stride = STRIDE;
    if (!isNear(high)) {
      high = Math.max(high, -Math.log1p(-probability) * scale.getAsDouble());
      stride = 2;
    }
    while (excess.value(high) < 0) {
      high *= stride;
    }
    double low = high / stride;
    while (low > Double.MIN_NORMAL && excess.value(low) >= 0) {
      high = low;
      low /= 2;
    }
    return excess.value(low) >= 0
        ? 0
        : new BrentSolver(QUANTILE_ACCURACY, 0, 0).solve(MOST_READINGS, excess, low, high);
  }

  /** Tells whether jumps are the cheapest way to a time. */
  private boolean isNear(double time) {
    double ticks = chain.rate * time;
    double work = ticks * chain.work(0, chain.states());
    double denseWork = READINGS * dense.work(time);
    if (Math.min(work, denseWork) > mostWork || Double.isInfinite(time)) {
      throw new NumericalFailure(
          NumericalFailure.Reason.LIMIT,
          "the distribution of a time takes too long to follow through "
              + chain.states()
              + " states"
              + (Double.isFinite(mostWork) ? ". Name the method exact to go on" : ""));
    }
    return ticks <= MOST_JUMPS && work <= Math.max(LITTLE_WORK, denseWork);
  }

  private double mixed(double time, DoubleArrayList afterJumps) {
    if (chain.rate * time == 0) {
      return afterJumps.getDouble(0);
    }
    for (double loss = FIRST_LOSS; ; loss = Math.max(LEAST_LOSS, loss * loss)) {
      PoissonWeights poisson = new PoissonWeights(chain.rate * time, loss);
      while (afterJumps.size() <= poisson.last()) {
        jump();
      }
      double sum = 0;
      for (int count = 0; count <= poisson.last(); count++) {
        sum += poisson.at(count) * afterJumps.getDouble(count);
      }
      if (loss <= TRUNCATION * sum || loss == LEAST_LOSS) {
        return Math.min(sum, 1);
      }
    }
  }

  private void jump() {
    chain.jump(now, next, 0, now.length);
    double[] before = now;
    now = next;
    next = before;
    record();
    if (ended.size() % JUMPS_BETWEEN_REPORTS == 0) {
      progress.report("jumps", ended.size());
    }
  }

  private void record() {
    double sum = 0;
    for (int state = 1; state < now.length; state++) {
      // Numbers below the normal ones are very slow to compute with.
      now[state] = now[state] < 1e-300 ? 0 : now[state];
      sum += now[state];
    }
    ended.add(now[0]);
    open.add(sum);
  }

  private static double openMass(double[] distribution) {
    return Arrays.stream(distribution, 1, distribution.length).sum();
  }
}
