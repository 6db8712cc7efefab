package org.macaw.aggregation.internal.pairs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.macaw.numerics.internal.balance.DenseBalance;

/**
 * What the server does for one request of a class: a phase-type distribution over stages, which are
 * the tangible states of the server together with the client that it holds.
 *
 * @param entry the probability of starting in each stage; the rest takes no time at all
 * @param steps the rate from each stage to each other one
 * @param ending the rate at which each stage ends the service
 */
record PhaseTypeService(List<Stage> stages, double[] entry, double[][] steps, double[] ending) {
  /**
   * One exponential stage.
   *
   * @param released whether the client already has its reply
   */
  record Stage(String name, boolean released) {}

  /** What services have in common when they differ only in their numbers. */
  record Shape(List<Stage> stages, BitSet entries, BitSet steps) {}

  int size() {
    return stages.size();
  }

  /** Returns the total rate out of a stage. */
  double leaving(int stage) {
    double rate = ending[stage];
    for (double step : steps[stage]) {
      rate += step;
    }
    return rate;
  }

  Shape shape() {
    BitSet entries = new BitSet();
    BitSet moves = new BitSet();
    for (int from = 0; from < size(); from++) {
      entries.set(from, entry[from] > 0);
      for (int to = 0; to < size(); to++) {
        moves.set(from * size() + to, steps[from][to] > 0);
      }
    }
    return new Shape(stages, entries, moves);
  }

  /** Returns the mean time that one service spends in each stage. */
  double[] stageTimes() {
    return new DenseBalance(steps, ending).sojourns(entry);
  }

  /** Returns the mean time from each stage to the end of the service. */
  double[] remainingTimes() {
    double[] ones = new double[size()];
    Arrays.fill(ones, 1);
    return new DenseBalance(steps, ending).remaining(ones);
  }
}
