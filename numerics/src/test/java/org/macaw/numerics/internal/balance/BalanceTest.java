package org.macaw.numerics.internal.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BalanceTest {
  @Test
  void aLoopIsVisitedAGeometricNumberOfTimes() {
    // The second state returns with probability 3/4, so each is visited four times.
    DenseBalance loop = new DenseBalance(new double[][] {{9, 2}, {3, 0}}, new double[] {0, 1});
    assertThat(loop.sojourns(new double[] {1, 0}))
        .containsExactly(new double[] {2, 1}, within(1e-12));
    assertThat(loop.remaining(new double[] {1, 1}))
        .containsExactly(new double[] {3, 2.5}, within(1e-12));
    assertThat(loop.sojourns().data).containsExactly(new double[] {2, 1, 1.5, 1}, within(1e-12));
  }

  @Test
  void plannedEliminationAgreesWithDecompositionOnRandomChains() {
    Random random = new Random(1);
    for (int states = 1; states <= 25; states++) {
      double[][] rates = new double[states][states];
      int[][] entries = new int[states][states];
      EliminationOrder plan = new EliminationOrder(states);
      for (int edge = 0; edge < 3 * states; edge++) {
        int from = random.nextInt(states);
        int to = random.nextInt(states);
        rates[from][to] = random.nextDouble();
        entries[from][to] = plan.entry(from, to);
      }
      plan.plan();
      SparseBalance sparse = new SparseBalance(plan);
      double[] exits = random.doubles(states, 0.1, 1).toArray();
      double[] inflows = random.doubles(states).toArray();
      for (int from = 0; from < states; from++) {
        sparse.leaks[from] = exits[from];
        sparse.inflows[from] = inflows[from];
        for (int to = 0; to < states; to++) {
          sparse.rates[entries[from][to]] += rates[from][to];
        }
      }
      sparse.solve(exits);
      assertThat(sparse.masses)
          .containsExactly(new DenseBalance(rates, exits).sojourns(inflows), within(1e-9));
    }
  }

  @Test
  void levelsKeepRatiosBeyondTheRangeOfDoubles() {
    int[] first = new int[401];
    Arrays.setAll(first, level -> level);
    LevelChain queue = new LevelChain(first);
    for (int jobs = 0; jobs < 399; jobs++) {
      queue.add(jobs, jobs + 1, 1);
      queue.add(jobs + 1, jobs, 1000);
    }
    assertThat(queue.solve(1e-9)).isLessThan(1e-9);
    assertThat(queue.logLevels()[399]).isCloseTo(-399 * Math.log(1000), within(1e-8));
  }
}
