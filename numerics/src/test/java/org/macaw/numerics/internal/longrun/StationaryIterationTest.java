package org.macaw.numerics.internal.longrun;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.longrun.TestChains.Explored;
import org.macaw.numerics.internal.longrun.TestChains.Walk;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** Iteration alone, on chains small enough that it would not be chosen. */
class StationaryIterationTest {
  private static StationaryIteration iterate(RateMatrix chain, int sweeps) {
    StationaryIteration iteration =
        new StationaryIteration(chain.transposed(), Function.identity(), Progress.SILENT);
    iteration.runUntil(sweeps);
    return iteration;
  }

  private static void assertConverges(RateMatrix chain, double[] expected) {
    StationaryIteration iteration = iterate(chain, 20_000);
    assertThat(iteration.outcome()).isEqualTo(StationaryIteration.Outcome.ACCURATE);
    assertThat(TestChains.worstError(iteration.probabilities().toDoubles(), expected))
        .isLessThan(1e-9);
  }

  private static Walk twoWells(double uphill) {
    return new Walk(61, at -> at < 30 ? uphill : 1, at -> at <= 30 ? 1 : 1.01 * uphill);
  }

  static Stream<Arguments> hardWalks() {
    return Stream.of(
        Arguments.of("weak coupling", Walk.steady(3, 1e-12, 3e-12)),
        Arguments.of("coupling below rounding", Walk.steady(3, 1e-30, 1.00001e-30)),
        Arguments.of("slow diffusion", Walk.steady(300, 1, 1.001)),
        Arguments.of("a valley without a rare transition", twoWells(0.25)),
        Arguments.of("a long way below the floor", Walk.steady(400, 1e-3, 1)),
        Arguments.of("probabilities below the floor", Walk.steady(40, 1e-9, 1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("hardWalks")
  void reachesTheProductForm(String name, Walk hard) {
    Walk[] walks = {hard, Walk.steady(6, 2, 1), Walk.steady(7, 1, 1.3)};
    Explored<Integer> chain = TestChains.product(walks);
    assertConverges(chain.matrix(), TestChains.productForm(chain, walks));
  }

  @Test
  void doesNotTakeAPeriodForALimit() {
    for (int size = 2; size < 12; size++) {
      double[][] rates = new double[size][size];
      double[] expected = new double[size];
      for (int state = 0; state < size; state++) {
        rates[state][(state + size - 1) % size] = 1.0 / (state + 1);
        expected[state] = 2.0 * (state + 1) / (size * (size + 1));
      }
      assertConverges(TestChains.dense(rates), expected);
    }
  }

  @Test
  void doesNotVouchForWellsJoinedBelowTheFloor() {
    RateMatrix chain = TestChains.product(twoWells(1e-11), Walk.steady(6, 2, 1)).matrix();
    assertThat(iterate(chain, 5000).outcome()).isNotEqualTo(StationaryIteration.Outcome.ACCURATE);
  }

  @Test
  void doesNotOverlookAWellBeyondTheFloor() {
    // Nearly all the probability is at the far end, behind a valley of 1e-330 or 1e-420.
    for (double uphill : new double[] {1e-11, 1e-14}) {
      Walk hidden = new Walk(58, at -> at < 30 ? uphill : 1, at -> at <= 30 ? 1 : 1e-24);
      RateMatrix chain = TestChains.product(hidden, Walk.steady(6, 2, 1)).matrix();
      assertThat(iterate(chain, 3000).outcome())
          .isEqualTo(StationaryIteration.Outcome.OUT_OF_RANGE);
    }
  }

  @Test
  void solvesAChainThatLiesMostlyAtTheFloor() {
    Walk[] walks = {Walk.steady(120, 1, 1e-9), Walk.steady(40, 1, 2)};
    Explored<Integer> chain = TestChains.product(walks);
    assertConverges(chain.matrix(), TestChains.productForm(chain, walks));
  }

  @Test
  void givesTheSameDigitsOnAnyNumberOfCores() {
    Walk[] walks = new Walk[8];
    Arrays.setAll(walks, i -> Walk.steady(4, 1 + i, 3));
    Explored<Integer> chain = TestChains.product(walks);
    Callable<double[]> solve = () -> iterate(chain.matrix(), 1000).probabilities().toDoubles();
    double[] alone = inPool(1, solve);
    assertThat(TestChains.worstError(alone, TestChains.productForm(chain, walks))).isLessThan(1e-9);
    assertThat(inPool(3, solve)).isEqualTo(alone);
  }

  private static double[] inPool(int threads, Callable<double[]> task) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(task).join();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void matchesEliminationOnRandomStiffChains() {
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      RateMatrix chain = TestChains.random(random, 100 + random.nextInt(400), trial % 5 * 4);
      StationaryDistribution eliminated =
          StationaryDistribution.of(chain, Function.identity(), Progress.SILENT);
      assertThat(eliminated.iterations()).isZero();
      assertConverges(chain, eliminated.probabilities().toDoubles());
    }
  }
}
