package org.macaw.numerics.internal.uniformisation;

import java.util.Arrays;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** A chain as seen at the ticks of one Poisson clock, which is faster than any of its states. */
final class JumpChain {
  /** Every state may stay put, so the jumps have no period and staying never cancels to 0. */
  private static final double MARGIN = 1.02;

  final RateMatrix rates;
  final RateMatrix incoming;
  final double rate;

  private final double[] stay;

  /** The mean time between ticks, once for each state. */
  private final double[] ticks;

  /** The lowest state that a jump from this state or a later one can reach. */
  private final int[] lowest;

  /** The highest state that a jump from this state or an earlier one can reach. */
  private final int[] highest;

  JumpChain(RateMatrix rates) {
    this.rates = rates;
    int states = rates.states();
    incoming = rates.transposed();
    stay = new double[states];
    lowest = new int[states];
    highest = new int[states];
    double fastest = 0;
    for (int state = 0; state < states; state++) {
      lowest[state] = state;
      highest[state] = Math.max(state, highest[Math.max(0, state - 1)]);
      for (int e = rates.rowStart(state); e < rates.rowEnd(state); e++) {
        stay[state] += rates.rate(e);
        lowest[state] = Math.min(lowest[state], rates.target(e));
        highest[state] = Math.max(highest[state], rates.target(e));
      }
      fastest = Math.max(fastest, stay[state]);
    }
    for (int state = states - 2; state >= 0; state--) {
      lowest[state] = Math.min(lowest[state], lowest[state + 1]);
    }
    rate = MARGIN * fastest;
    Arrays.setAll(stay, state -> 1 - stay[state] / rate);
    ticks = new double[states];
    Arrays.fill(ticks, 1 / rate);
  }

  int states() {
    return stay.length;
  }

  int lowestFrom(int state) {
    return lowest[state];
  }

  int highestFrom(int state) {
    return highest[state];
  }

  /** Returns the multiplications that a jump into a range of states takes. */
  long work(int from, int to) {
    return (long) incoming.rowEnd(to - 1) - incoming.rowStart(from) + (to - from);
  }

  /** Writes the probabilities of a range of states one tick later. */
  void jump(double[] before, double[] after, int from, int to) {
    incoming.multiply(from, to, before, ticks, Double.NEGATIVE_INFINITY, after);
    for (int state = from; state < to; state++) {
      after[state] += stay[state] * before[state];
    }
  }
}
