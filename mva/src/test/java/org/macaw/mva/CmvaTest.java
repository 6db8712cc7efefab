package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.macaw.composition.Monitor;
import org.macaw.mva.internal.convolution.Centre;
import org.macaw.mva.internal.convolution.ClosedNetwork;
import org.macaw.mva.internal.convolution.Lattice;

class CmvaTest {
  @Test
  void solvesOneClassUnderHeavyLoad() {
    double[] rates = IntStream.rangeClosed(1, 16).asDoubleStream().toArray();
    Cmva.Means means = Cmva.oneClass(500, 10, new double[] {0.02, 0.03, 0.05}, rates);
    assertThat(means.throughput(0)).isCloseTo(16, withinPercentage(1e-9));
    assertThat(means.count(3, 0)).isCloseTo(334.60633484162895, withinPercentage(1e-9));
  }

  @Test
  void correctsThePrintedBaseCase() {
    Cmva.Means means =
        Cmva.sharedRates(
            new int[] {3, 2},
            new double[] {1, 2},
            new double[][] {{0.3, 0.5}, {0.7, 0.4}},
            new double[] {1, 2, 3});
    assertThat(means.throughput(0)).isCloseTo(1.3080437005224932, withinPercentage(1e-10));
    assertThat(means.throughput(1)).isCloseTo(0.5946080163677046, withinPercentage(1e-10));
  }

  @Test
  void agreesWithConvolutionOnRandomClasses() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int[] jobs = random.ints(random.nextInt(1, 5), 0, 5).toArray();
      double[] delays = random.doubles(jobs.length).toArray();
      double[][] demands = tables(random, 3, jobs.length);
      double[][] rates = tables(random, jobs.length, 6);
      boolean byClass = random.nextBoolean();
      Cmva.Means means =
          byClass
              ? Cmva.classRates(jobs, delays, demands, rates)
              : Cmva.sharedRates(jobs, delays, demands, rates[0]);
      Centre last = byClass ? byClass(demands[2], rates) : Centre.shared(demands[2], rates[0]);
      ClosedNetwork network =
          new ClosedNetwork(
              new Lattice(jobs),
              List.of(
                  Centre.servers(demands[0], 1),
                  Centre.servers(demands[1], 1),
                  last,
                  Centre.delay(delays)),
              Monitor.SILENT);
      for (int c = 0; c < jobs.length; c++) {
        assertThat(means.throughput(c)).isCloseTo(network.throughput(c), withinPercentage(1e-10));
        for (int s = 0; s < demands.length; s++) {
          assertThat(means.count(s, c)).isCloseTo(network.count(s, c), withinPercentage(1e-10));
        }
      }
    }
  }

  @Test
  void rejectsARateOfZero() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Cmva.oneClass(2, 1, new double[0], new double[] {1, 0}))
        .withMessageContaining("rates must be positive");
  }

  private static Centre byClass(double[] demands, double[][] speeds) {
    return Centre.general(
        demands,
        (lattice, n, c) ->
            Centre.at(speeds[c], lattice.jobs(n, c)) * lattice.jobs(n, c) / lattice.total(n));
  }

  private static double[][] tables(SplittableRandom random, int rows, int columns) {
    return Stream.generate(() -> random.doubles(columns, 0.01, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
