package org.macaw.numerics.internal.longrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.longrun.TestChains.Explored;
import org.macaw.numerics.internal.longrun.TestChains.Walk;
import org.macaw.numerics.internal.matrix.RateMatrix;

class LongRunTest {
  private static LongRun.Solution solve(RateMatrix chain, double... initial) {
    return LongRun.solve(chain, initial, Function.identity(), Progress.SILENT);
  }

  private static void assertLongRun(RateMatrix chain, double[] initial, double... expected) {
    assertThat(TestChains.worstError(solve(chain, initial).probabilities(), expected))
        .isLessThan(1e-9);
  }

  private static LongRun.Solution assertProductForm(Walk... walks) {
    Explored<Integer> chain = TestChains.product(walks);
    LongRun.Solution solution = solve(chain.matrix(), 1);
    assertThat(
            TestChains.worstError(solution.probabilities(), TestChains.productForm(chain, walks)))
        .isLessThan(1e-9);
    return solution;
  }

  @Test
  void solvesALoneStateAndACycle() {
    assertLongRun(TestChains.dense(new double[][] {{0}}), new double[] {1}, 1);
    RateMatrix cycle = TestChains.dense(new double[][] {{0, 1, 0}, {0, 0, 2}, {4, 0, 0}});
    assertLongRun(cycle, new double[] {1}, 4 / 7.0, 2 / 7.0, 1 / 7.0);
  }

  @Test
  void weighsClosedClassesByTheStart() {
    RateMatrix fork =
        TestChains.dense(new double[][] {{0, 1, 3, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 2, 0}});
    assertLongRun(fork, new double[] {1}, 0, 0.25, 0.5, 0.25);
    assertLongRun(fork, new double[] {0, 0.4, 0.6}, 0, 0.4, 0.4, 0.2);
    assertLongRun(fork, new double[] {0.8, 0.2}, 0, 0.4, 0.4, 0.2);
    assertLongRun(fork, new double[] {0, 1}, 0, 1, 0, 0);
  }

  @Test
  void matchesHighPrecisionOnRandomStiffChainsOfAnyStructure() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int size = 2 + random.nextInt(9);
      double[][] rates = new double[size][size];
      for (int e = 0; e < 2 * size; e++) {
        rates[random.nextInt(size)][random.nextInt(size)] = Math.pow(10, -12 * random.nextDouble());
      }
      assertLongRun(TestChains.dense(rates), new double[] {1}, discounted(rates));
    }
  }

  /** Where a chain is after an exponential time of mean 1e250, by Gauss-Jordan in 500 digits. */
  private static double[] discounted(double[][] rates) {
    int size = rates.length;
    MathContext digits = new MathContext(500);
    BigDecimal discount = new BigDecimal("1e-250");
    BigDecimal[][] system = new BigDecimal[size][size + 1];
    for (int to = 0; to < size; to++) {
      for (int from = 0; from < size; from++) {
        system[to][from] = new BigDecimal(-rates[from][to]);
      }
      for (double rate : rates[to]) {
        system[to][to] = system[to][to].add(new BigDecimal(rate));
      }
      system[to][to] = system[to][to].add(discount);
      system[to][size] = to == 0 ? discount : BigDecimal.ZERO;
    }
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = 0; row < size; row++) {
        BigDecimal factor = system[row][pivot].divide(system[pivot][pivot], digits);
        for (int column = pivot; row != pivot && column <= size; column++) {
          system[row][column] =
              system[row][column].subtract(factor.multiply(system[pivot][column]), digits);
        }
      }
    }
    return IntStream.range(0, size)
        .mapToDouble(
            state -> system[state][size].divide(system[state][state], digits).doubleValue())
        .map(probability -> probability < 1e-125 ? 0 : probability)
        .toArray();
  }

  @Test
  void matchesDenseLuOnRandomChainsWithHubs() {
    Random random = new Random(2);
    for (int trial = 0; trial < 10; trial++) {
      int size = 50 + random.nextInt(250);
      double[][] rates = new double[size][size];
      for (int state = 0; state < size; state++) {
        rates[state][(state + 1) % size] += 0.1 + random.nextDouble();
        rates[state][random.nextInt(size)] += random.nextDouble();
        rates[state][0] += trial % 2 * 0.01;
      }
      DMatrixRMaj system = CommonOps_DDRM.transpose(new DMatrixRMaj(rates), null);
      for (int state = 0; state < size; state++) {
        system.add(state, state, -Arrays.stream(rates[state]).sum());
        system.set(0, state, 1);
      }
      DMatrixRMaj right = new DMatrixRMaj(size, 1);
      right.set(0, 1);
      DMatrixRMaj expected = new DMatrixRMaj(size, 1);
      assertThat(CommonOps_DDRM.solve(system, right, expected)).isTrue();
      assertLongRun(TestChains.dense(rates), new double[] {1}, expected.data);
    }
  }

  @Test
  void eliminatesNarrowChainsThatSpanMoreThanDoubles() {
    assertThat(assertProductForm(Walk.steady(50_000, 1, 2)).iterations()).isZero();
    assertThat(assertProductForm(Walk.steady(2000, 1e5, 1e-5)).iterations()).isZero();
    assertProductForm(Walk.steady(60, 1e-10, 1), Walk.steady(60, 1, 1e-9));
  }

  @Test
  void balancesWellsAcrossAValleyDeeperThanDoubles() {
    Walk wells = new Walk(61, at -> at < 30 ? 1e-20 : 1, at -> at <= 30 ? 1 : 1.01e-20);
    assertProductForm(wells, Walk.steady(5, 1, 2), Walk.steady(5, 3, 2));
  }

  @Test
  void findsATinyChanceOfWinningTheGamblersRuin() {
    int goal = 600;
    Explored<Integer> chain =
        TestChains.explore(
            1,
            (stake, move) -> {
              if (stake > 0 && stake < goal) {
                move.accept(stake + 1, 1);
                move.accept(stake - 1, 2);
              }
            });
    assertThat(solve(chain.matrix(), 1).probabilities()[chain.states().indexOf(goal)])
        .isCloseTo(1 / (Math.pow(2, goal) - 1), withinPercentage(1e-9));
  }

  @Test
  void comparesWaysOutThatAreRarerThanDoubles() {
    int edge = 500;
    Explored<Integer> chain =
        TestChains.explore(
            0,
            (at, move) -> {
              if (at > -edge && at <= edge) {
                move.accept(at + 1, at < 0 ? 1000 : 1);
                move.accept(at - 1, at > 0 ? 1000 : 1);
              }
            });
    assertThat(solve(chain.matrix(), 1).probabilities()[chain.states().indexOf(edge + 1)])
        .isCloseTo(1 / 1001.0, withinPercentage(1e-9));
  }

  @Test
  void iteratesOnAWideChain() {
    Walk[] walks = new Walk[7];
    Arrays.setAll(walks, i -> Walk.steady(4, 1 + i, 3));
    assertThat(assertProductForm(walks).iterations()).isPositive();
  }

  /** Independent switches, with a rare way out to -1 when all are off and to -2 when all are on. */
  private static Explored<Integer> leakySwitches(int bits, double leak) {
    return TestChains.explore(
        0,
        (set, move) -> {
          for (int bit = 0; set >= 0 && bit < bits; bit++) {
            move.accept(set ^ (1 << bit), (set >> bit & 1) == 0 ? 1 : 2);
          }
          if (set == 0 || set == (1 << bits) - 1) {
            move.accept(set == 0 ? -1 : -2, leak);
          }
        });
  }

  @Test
  void leavesAWideTransientPartSlowly() {
    Explored<Integer> chain = leakySwitches(13, 1e-15);
    LongRun.Solution solution = solve(chain.matrix(), 1);
    assertThat(solution.iterations()).isPositive();
    assertThat(solution.probabilities()[chain.states().indexOf(-2)])
        .isCloseTo(1.0 / (1 + (1 << 13)), withinPercentage(1e-7));
  }

  @Test
  void refusesWaysOutTooRareForIteration() {
    assertThatThrownBy(() -> solve(leakySwitches(13, 1e-280).matrix(), 1))
        .isInstanceOfSatisfying(
            NumericalFailure.class,
            e -> assertThat(e.reason()).isEqualTo(NumericalFailure.Reason.NO_CONVERGENCE));
  }

  @Test
  void stopsWhenTheMonitorCancels() {
    RateMatrix chain = TestChains.product(Walk.steady(10, 1, 2)).matrix();
    Progress cancelling =
        (stage, done) -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> LongRun.solve(chain, new double[] {1}, p -> p, cancelling))
        .isInstanceOf(CancellationException.class);
  }
}
