package org.macaw.numerics.internal.longrun;

import org.jspecify.annotations.Nullable;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * One step of an iteration by {@link Sweeps}. Where most states lie at the floor, as in the far
 * corners of long queues, it visits those once and spends its effort on the rest.
 */
final class SweepStep {
  private static final int SWEEPS = 3;
  private static final int MOST_SWEEPS_OF_THE_AWAKE = 30;

  /** A state below this is at the floor or fed only from there. */
  private static final double AWAKE = 1e-282;

  /** A prime, so that a sample is unlikely to keep step with the structure of a chain. */
  private static final int SAMPLING_STRIDE = 61;

  /** Who is awake is listed anew when their number has changed by this share. */
  private static final double STALE = 0.03;

  private final RateMatrix inflows;
  private final GaussSeidel gaussSeidel;
  private final Sweeps all;
  private @Nullable Sweeps awake;
  private int sampledAwake;

  SweepStep(RateMatrix inflows, GaussSeidel gaussSeidel) {
    this.inflows = inflows;
    this.gaussSeidel = gaussSeidel;
    all = new Sweeps(inflows, gaussSeidel, state -> true);
  }

  /** Improves an estimate in place, and returns the cost in sweeps of the whole chain. */
  double improve(double[] probabilities) {
    Sweeps some = awake(probabilities);
    if (some == null) {
      all.run(probabilities, SWEEPS);
      return SWEEPS;
    }
    double share = (double) some.work() / all.work();
    int count = (int) Math.min(SWEEPS / share, MOST_SWEEPS_OF_THE_AWAKE);
    some.run(probabilities, count);
    all.run(probabilities, 1);
    return 1 + count * share;
  }

  private @Nullable Sweeps awake(double[] probabilities) {
    int sampled = 0;
    for (int state = 0; state < probabilities.length; state += SAMPLING_STRIDE) {
      sampled += probabilities[state] > AWAKE ? 1 : 0;
    }
    if (Math.abs(sampled - sampledAwake) > STALE * sampledAwake) {
      sampledAwake = sampled;
      boolean few = sampled < probabilities.length / SAMPLING_STRIDE / 2;
      awake = few ? new Sweeps(inflows, gaussSeidel, state -> probabilities[state] > AWAKE) : null;
    }
    return awake;
  }
}
