package org.macaw.numerics.internal.uniformisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;

class ImplicitStepsTest {
  private static final double[] FIRST = {1};

  @Test
  void independentPartsFollowTheirClosedFormInEveryState() {
    // The first two parts switch fast both ways, so sweeps alone would not converge.
    double[] fails = {300, 50, 1e-6, 2e-6, 3e-6, 1e-5, 1e-4, 1e-3, 1e-6, 1e-5};
    double[] repairs = {1000, 20, 100, 10, 1, 0.1, 0.01, 1e-3, 1e-4, 1e-5};
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < 1 << fails.length; state++) {
      for (int part = 0; part < fails.length; part++) {
        builder.add(state ^ (1 << part), ((state >> part) & 1) == 0 ? fails[part] : repairs[part]);
      }
      builder.endRow();
    }
    double[] found = follow(new JumpChain(builder.build()), 8760, false, 1e-40);
    for (int state = 0; state < found.length; state++) {
      double expected = 1;
      for (int part = 0; part < fails.length; part++) {
        double both = fails[part] + repairs[part];
        double down = -fails[part] / both * Math.expm1(-both * 8760);
        expected *= ((state >> part) & 1) == 0 ? 1 - down : down;
      }
      assertThat(found[state]).isCloseTo(expected, withinPercentage(1e-6));
    }
  }

  @Test
  void aLongCycleKeepsOscillating() {
    int phases = 100;
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < 2 * phases; state++) {
      builder.add(state ^ 1, 1e6);
      builder.add((state + 2) % (2 * phases), 1);
      builder.endRow();
    }
    double[] found = follow(new JumpChain(builder.build()), 1000, false, 1e-16);
    double[] expected = new double[phases];
    PoissonDistribution moves = new PoissonDistribution(1000);
    for (int count = 0; count < 2000; count++) {
      expected[count % phases] += moves.probability(count) / 2;
    }
    for (int phase = 0; phase < phases; phase++) {
      assertThat(found[2 * phase]).isCloseTo(expected[phase], withinPercentage(1e-6));
    }
  }

  @Test
  void randomStiffChainsWithAbsorptionAgreeWithSquaring() {
    Random random = new Random(7);
    for (int trial = 0; trial < 40; trial++) {
      int states = 3 + random.nextInt(20);
      RateMatrix.Builder builder = new RateMatrix.Builder();
      builder.add(1, 1e3);
      for (int state = 0; state < states; state++) {
        for (int k = state < states - 1 ? 3 : 0; k > 0; k--) {
          builder.add(random.nextInt(states), Math.pow(10, 3 - 11 * random.nextDouble()));
        }
        builder.endRow();
      }
      JumpChain chain = new JumpChain(builder.build());
      double time = Math.pow(10, 3 + 4 * random.nextDouble());
      boolean averaged = trial % 2 == 0;
      double[] found = follow(chain, time, averaged, 1e-30);
      double[] expected =
          new ScalingAndSquaring(chain, FIRST, Progress.SILENT)
              .at(new double[] {time}, averaged, 1e-40)[0];
      for (int state = 0; state < states; state++) {
        assertThat(found[state]).isCloseTo(expected[state], offset(1e-8 * expected[state] + 1e-30));
      }
    }
  }

  @Test
  void stepsThatRunOutOfWorkGiveNoAnswer() {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < 4; state++) {
      builder.add(state ^ 1, 1);
      builder.add(state ^ 2, 1e-12);
      builder.endRow();
    }
    double[] times = {1e12};
    Uniformisation stepping =
        new Uniformisation(
            new JumpChain(builder.build()), FIRST, times, false, 1e-16, Progress.SILENT);
    assertThat(stepping.withImplicitSteps(1e3).at(1e12, 1e6)).isEmpty();
  }

  /** Allows too few jumps to get there, so that only implicit steps can. */
  private static double[] follow(JumpChain chain, double time, boolean averaged, double loss) {
    return new Uniformisation(chain, FIRST, new double[] {time}, averaged, loss, Progress.SILENT)
        .withImplicitSteps(3e9)
        .at(time, 4e3 * chain.work(0, chain.states()))
        .orElseThrow();
  }
}
