package org.macaw.numerics.internal.uniformisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;

class TransientDistributionTest {
  private static final double[] FIRST = {1};

  @Test
  void aStiffSwitchFollowsItsClosedForm() {
    double up = 1e-9;
    double down = 1e3;
    double[] times = {0, 1e-12, 1e-3, 1e-3, 5, 1e5, 1e15};
    double[] found = new double[times.length];
    track(line(2, up, down), times, 1, found);
    for (int i = 0; i < times.length; i++) {
      assertClose(found[i], -up / (up + down) * Math.expm1(-(up + down) * times[i]));
    }
  }

  @Test
  void slowDecayBesideFastStepsKeepsItsDigits() {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < 2; state++) {
      builder.add(1 - state, 1e6);
      builder.add(2, 1e-9);
      builder.endRow();
    }
    builder.endRow();
    double[] found = new double[2];
    track(builder.build(), new double[] {1e9, 2e11}, 0, found);
    assertClose(found[0], Math.exp(-1) / 2);
    assertClose(found[1], Math.exp(-200) / 2);
  }

  @Test
  void bothFarTailsOfAPoissonProcessAreRight() {
    for (int state : new int[] {0, 40, 300, 700}) {
      double[] found = new double[1];
      track(line(5000, 3, 0), new double[] {100}, state, found);
      assertClose(found[0], new PoissonDistribution(300).probability(state));
    }
  }

  @Test
  void aLargeChainStopsOnceItHasSettled() {
    double[] found = new double[2];
    var effort = track(line(5000, 1, 2), new double[] {1e6, 1e13}, 60, found);
    assertClose(found[0], Math.pow(0.5, 61));
    assertClose(found[1], Math.pow(0.5, 61));
    assertThat(effort.jumps()).isLessThan(20_000);
  }

  @Test
  void closeTimesAroundSettlingMatchTheirOwnRuns() {
    RateMatrix chain = line(5000, 1, 2);
    double[] times = new double[200];
    Arrays.setAll(times, i -> i < 199 ? 20.0 * (i + 1) : 1e9);
    double[] together = new double[times.length];
    track(chain, times, 20, together);
    for (int i = 0; i < times.length; i += 11) {
      double[] alone = new double[1];
      track(chain, new double[] {times[i]}, 20, alone);
      assertClose(together[i], alone[0]);
    }
  }

  @Test
  void aSlowLeakDoesNotPassForTheLongRun() {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < 5000; state++) {
      if (state < 2) {
        builder.add(1 - state, 1);
        builder.add(2, 1e-14);
      }
      builder.endRow();
    }
    RateMatrix chain = builder.build();
    double[] found = new double[1];
    for (double time : new double[] {2e4, 1e14, 1e15}) {
      double z = 1e-14 * time;
      track(chain, new double[] {time}, 2, found);
      assertClose(found[0], -Math.expm1(-z));
      track(chain, new double[] {time}, 0, found);
      assertClose(found[0], Math.exp(-z) / 2);
      TransientDistribution.average(
          chain, FIRST, time, (index, shares) -> found[0] = shares[2], Progress.SILENT);
      assertClose(found[0], z < 1 ? z / 2 : 1 + Math.expm1(-z) / z);
    }
  }

  @Test
  void aSlowExchangeIsFollowedOrRefusedButNeverCutShort() {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < 5000; state++) {
      if (state < 4) {
        builder.add(state ^ 1, 1);
        builder.add(state ^ 2, 1e-14);
      }
      builder.endRow();
    }
    RateMatrix chain = builder.build();
    double[] found = new double[1];
    track(chain, new double[] {3e4}, 2, found);
    assertClose(found[0], -Math.expm1(-6e-10) / 4);
    var stepping =
        new Uniformisation(
            new JumpChain(chain), FIRST, new double[] {1e13}, false, 1e-16, Progress.SILENT);
    assertThat(stepping.at(1e13, 1e6)).isEmpty();
  }

  @Test
  void timesMustRise() {
    assertThatThrownBy(() -> track(line(2, 1, 1), new double[] {2, 1}, 0, new double[2]))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void bothMethodsAgreeWithADenseExponentialOnRandomChains() {
    Random random = new Random(4);
    for (int trial = 0; trial < 30; trial++) {
      int n = 2 + random.nextInt(8);
      double time = 20 * random.nextDouble();
      // The right half of this matrix's exponential is the integral of the left (Van Loan, 1978).
      RealMatrix block = MatrixUtils.createRealMatrix(2 * n, 2 * n);
      RateMatrix.Builder builder = new RateMatrix.Builder();
      for (int state = 0; state < n; state++) {
        for (int k = state == 0 ? 2 : random.nextInt(4); k > 0; k--) {
          int target = (state + 1 + random.nextInt(n - 1)) % n;
          double rate = Math.exp(random.nextGaussian());
          builder.add(target, rate);
          block.addToEntry(state, target, rate * time);
          block.addToEntry(state, state, -rate * time);
        }
        builder.endRow();
        block.setEntry(state, n + state, 1);
      }
      double[] row = exponential(block).getRow(0);
      JumpChain chain = new JumpChain(builder.build());
      for (boolean averaged : new boolean[] {false, true}) {
        double[] expected = Arrays.copyOfRange(row, averaged ? n : 0, averaged ? 2 * n : n);
        var stepping =
            new Uniformisation(chain, FIRST, new double[] {time}, averaged, 1e-16, Progress.SILENT);
        var squaring = new ScalingAndSquaring(chain, FIRST, Progress.SILENT);
        var within = offset(1e-11);
        assertThat(stepping.at(time, 1e9).orElseThrow()).containsExactly(expected, within);
        assertThat(squaring.at(new double[] {time}, averaged, 1e-16)[0])
            .containsExactly(expected, within);
      }
    }
  }

  private static RealMatrix exponential(RealMatrix matrix) {
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
    RealMatrix sum = term;
    for (int k = 1; k < 20; k++) {
      term = term.multiply(matrix).scalarMultiply(1.0 / 1024 / k);
      sum = sum.add(term);
    }
    return sum.power(1024);
  }

  private static TransientDistribution.Effort track(
      RateMatrix chain, double[] times, int state, double[] found) {
    return TransientDistribution.distributions(
        chain,
        FIRST,
        times,
        (index, distribution) -> {
          found[index] = distribution[state];
          return TransientDistribution.bearable(found[index], 1);
        },
        Progress.SILENT);
  }

  private static RateMatrix line(int states, double up, double down) {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < states; state++) {
      builder.add(Math.min(state + 1, states - 1), up);
      builder.add(Math.max(state - 1, 0), down);
      builder.endRow();
    }
    return builder.build();
  }

  private static void assertClose(double found, double expected) {
    assertThat(found).isCloseTo(expected, withinPercentage(1e-6));
  }
}
