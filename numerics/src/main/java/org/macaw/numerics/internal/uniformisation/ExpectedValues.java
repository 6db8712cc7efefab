package org.macaw.numerics.internal.uniformisation;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** The expected value of a function of the state at a later time, from every start at once. */
public final class ExpectedValues {
  /** Small enough that a value is right relative to itself, however far its start is from it. */
  private static final double LOSS = 1e-280;

  private static final double MOST_JUMPS = 1e6;
  private static final double MOST_WORK = 1e11;
  private static final int JUMPS_BETWEEN_REPORTS = 128;

  private final RateMatrix rates;
  private final double[] exits;
  private final Progress progress;

  public ExpectedValues(RateMatrix rates, Progress progress) {
    this.rates = rates;
    this.progress = progress;
    double[] ones = new double[rates.states()];
    Arrays.fill(ones, 1);
    exits = new double[ones.length];
    Arrays.setAll(exits, state -> rates.rowTimes(state, ones));
  }

  /** Returns the rate at which a state is left. */
  public double exitRate(int state) {
    return exits[state];
  }

  /** Tells whether a time is within the reach of uniformisation. */
  public boolean affords(double time) {
    double jumps = time * Doubles.max(exits);
    return jumps <= MOST_JUMPS && jumps * rates.transitions() <= MOST_WORK;
  }

  /**
   * Returns for each start the expected value at a time, or its average up to then.
   *
   * @param moving the states that the chain may leave
   */
  public double[] after(double[] values, BitSet moving, double time, boolean averaged) {
    double pace = moving.stream().mapToDouble(state -> exits[state]).max().orElse(0);
    if (pace * time == 0) {
      return values.clone();
    }
    int[] movers = moving.stream().toArray();
    PoissonWeights poisson = new PoissonWeights(pace * time, LOSS);
    double[] sum = values.clone();
    moving.stream().forEach(state -> sum[state] = 0);
    double[] now = values.clone();
    double[] next = values.clone();
    for (int count = 0; count <= poisson.last(); count++) {
      double weight = averaged ? poisson.shareAt(count) : poisson.at(count);
      for (int state : movers) {
        sum[state] += weight * now[state];
        double value = ((pace - exits[state]) * now[state] + rates.rowTimes(state, now)) / pace;
        // Numbers below the normal ones are very slow to compute with.
        next[state] = Math.abs(value) < 1e-300 ? 0 : value;
      }
      double[] before = now;
      now = next;
      next = before;
      if (count % JUMPS_BETWEEN_REPORTS == 0) {
        progress.report("jumps", count);
      }
    }
    return sum;
  }
}
