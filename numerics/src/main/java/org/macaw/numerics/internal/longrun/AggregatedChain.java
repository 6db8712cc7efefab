package org.macaw.numerics.internal.longrun;

import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;

/**
 * The chain among blocks of states, given an estimate of the distribution within each block (Koury,
 * McAllister and Stewart 1984). All its matrices list transitions by the state they enter.
 */
final class AggregatedChain {
  private final StatePartition blocks;
  private final RateMatrix pattern;

  AggregatedChain(RateMatrix inflows, StatePartition blocks) {
    this.blocks = blocks;
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int block = 0; block < blocks.blocks(); block++) {
      for (int at = blocks.start(block); at < blocks.end(block); at++) {
        int state = blocks.member(at);
        for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
          builder.add(blocks.blockOf(inflows.target(e)), 1);
        }
      }
      builder.endRow();
    }
    pattern = builder.build();
  }

  /** Returns the probability of each block. */
  double[] totals(double[] probabilities) {
    double[] totals = new double[blocks.blocks()];
    for (int state = 0; state < probabilities.length; state++) {
      totals[blocks.blockOf(state)] += probabilities[state];
    }
    return totals;
  }

  /** Returns the rates into each block. */
  RateMatrix coarsen(RateMatrix inflows, double[] probabilities, double[] totals) {
    double[] rates = new double[pattern.transitions()];
    double[] flowFrom = new double[totals.length];
    for (int block = 0; block < totals.length; block++) {
      for (int at = blocks.start(block); at < blocks.end(block); at++) {
        int state = blocks.member(at);
        for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
          int source = inflows.target(e);
          flowFrom[blocks.blockOf(source)] += probabilities[source] * inflows.rate(e);
        }
      }
      flowFrom[block] = 0;
      for (int e = pattern.rowStart(block); e < pattern.rowEnd(block); e++) {
        int source = pattern.target(e);
        rates[e] = (flowFrom[source] + Double.MIN_NORMAL) / totals[source];
        flowFrom[source] = 0;
      }
    }
    return pattern.withRates(rates);
  }

  /** Scales the states of each block from its old total to a new one. */
  void rescale(double[] probabilities, double[] totals, double[] newTotals) {
    for (int state = 0; state < probabilities.length; state++) {
      int block = blocks.blockOf(state);
      probabilities[state] =
          GaussSeidel.floored(probabilities[state] / totals[block] * newTotals[block]);
    }
  }
}
