package org.macaw.mva.internal.convolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.macaw.composition.Monitor;

class ClosedNetworkTest {
  private static ClosedNetwork network(int[] population, List<Centre> centres) {
    return new ClosedNetwork(new Lattice(population), centres, Monitor.SILENT);
  }

  private static Centre queue(double... demands) {
    return Centre.servers(demands, 1);
  }

  @Test
  void staysRightWhereTextbookMvaFails() {
    ClosedNetwork network =
        network(
            new int[] {2000},
            List.of(
                Centre.delay(10),
                queue(0.02),
                queue(0.03),
                queue(0.05),
                Centre.servers(new double[] {1}, 16)));
    assertThat(network.throughput(0)).isCloseTo(16, withinPercentage(1e-10));
    assertThat(network.throughput(0, 100)).isCloseTo(8.96337473454121, withinPercentage(1e-10));
    assertThat(network.count(3, 0)).isCloseTo(4, withinPercentage(1e-10));
    assertThat(network.count(4, 0)).isCloseTo(1834.606334841629, withinPercentage(1e-10));
  }

  @Test
  void keepsTinyProbabilities() {
    ClosedNetwork network = network(new int[] {900}, List.of(queue(1), queue(2)));
    assertThat(network.marginal(0)[900]).isCloseTo(Math.pow(2, -901), withinPercentage(1e-10));
  }

  @Test
  void takesAFlowEquivalentStation() {
    int[] jobs = {3, 0, 2};
    Centre disk = queue(0.3, 1, 0.5);
    Centre cpu = Centre.servers(new double[] {0.7, 1, 0.4}, 3);
    ClosedNetwork inner = network(jobs, List.of(disk, cpu));
    Centre equivalent =
        Centre.general(new double[] {1, 1, 1}, (lattice, n, c) -> inner.throughput(c, n));
    ClosedNetwork outer = network(jobs, List.of(Centre.delay(1, 1, 2), equivalent));
    assertThat(outer.throughput(0)).isCloseTo(1.3080437005224932, withinPercentage(1e-10));
  }
}
