package org.macaw.numerics.internal.longrun;

import java.util.Arrays;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;

/** Groups states that feed each other strongly, by matching pairs twice (Notay 2010). */
final class PairwiseAggregation {
  /** A flow counts as strong down to this share of the largest into the same state. */
  private static final double STRONG = 0.5;

  /** A pair fed less than this share of its inner flow stays alone, to be balanced as a whole. */
  private static final double WEAK = 0.05;

  private PairwiseAggregation() {}

  /** Returns blocks of about four states. There are at most half as many as states. */
  static StatePartition quartets(RateMatrix inflows, double[] probabilities) {
    StatePartition pairs = pairs(inflows, probabilities, new double[inflows.states()]);
    AggregatedChain aggregation = new AggregatedChain(inflows, pairs);
    double[] totals = aggregation.totals(probabilities);
    RateMatrix amongPairs = aggregation.coarsen(inflows, probabilities, totals);
    StatePartition pairsOfPairs =
        pairs(amongPairs, totals, weakFlows(inflows, probabilities, pairs));
    int[] blockOf = new int[inflows.states()];
    Arrays.setAll(blockOf, state -> pairsOfPairs.blockOf(pairs.blockOf(state)));
    return new StatePartition(blockOf, pairsOfPairs.blocks());
  }

  private static double[] weakFlows(
      RateMatrix inflows, double[] probabilities, StatePartition pairs) {
    double[] weak = new double[pairs.blocks()];
    for (int state = 0; state < probabilities.length; state++) {
      int pair = pairs.blockOf(state);
      weak[pair] = Math.max(weak[pair], WEAK * inflows.rowTimes(state, probabilities));
    }
    return weak;
  }

  /** A state whose strong sources are all taken joins the strongest. */
  private static StatePartition pairs(RateMatrix inflows, double[] probabilities, double[] weak) {
    int[] blockOf = new int[inflows.states()];
    Arrays.fill(blockOf, StatePartition.NONE);
    int blocks = 0;
    for (int state = 0; state < blockOf.length; state++) {
      if (blockOf[state] == StatePartition.NONE) {
        boolean alone = inflows.rowTimes(state, probabilities) < weak[state];
        int partner = alone ? state : partner(state, inflows, probabilities, blockOf);
        if (blockOf[partner] == StatePartition.NONE) {
          blockOf[partner] = blocks++;
        }
        blockOf[state] = blockOf[partner];
      }
    }
    return new StatePartition(blockOf, blocks);
  }

  private static int partner(int state, RateMatrix inflows, double[] probabilities, int[] blockOf) {
    int partner = state;
    double best = -1;
    for (int e = inflows.rowStart(state); e < inflows.rowEnd(state); e++) {
      int source = inflows.target(e);
      double flow = probabilities[source] * inflows.rate(e);
      double appeal = blockOf[source] == StatePartition.NONE ? flow : STRONG * flow;
      if (appeal > best) {
        best = appeal;
        partner = source;
      }
    }
    return partner;
  }
}
