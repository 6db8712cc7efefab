package org.macaw.mva.internal.convolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;

class ClosedNetworkTest {
  @Test
  void staysRightWhereTextbookMvaFails() {
    ClosedNetwork network =
        new ClosedNetwork(
            new int[] {2000},
            List.of(
                Centre.delay(10),
                Centre.queue(0.02),
                Centre.queue(0.03),
                Centre.queue(0.05),
                Centre.servers(new double[] {1}, 16)));
    assertThat(network.throughput(0)).isCloseTo(16, withinPercentage(1e-10));
    assertThat(network.throughput(0, 100)).isCloseTo(8.96337473454121, withinPercentage(1e-10));
    assertThat(network.count(3, 0)).isCloseTo(4, withinPercentage(1e-10));
    assertThat(network.count(4, 0)).isCloseTo(1834.606334841629, withinPercentage(1e-10));
  }

  @Test
  void keepsTinyProbabilities() {
    ClosedNetwork network =
        new ClosedNetwork(new int[] {900}, List.of(Centre.queue(1), Centre.queue(2)));
    assertThat(network.marginal(0)[900]).isCloseTo(Math.pow(2, -901), withinPercentage(1e-10));
  }

  @Test
  void disaggregatesAFlowEquivalentStation() {
    int[] jobs = {3, 0, 2};
    Centre disk = Centre.queue(0.3, 1, 0.5);
    Centre cpu = Centre.servers(new double[] {0.7, 1, 0.4}, 3);
    ClosedNetwork inner = new ClosedNetwork(jobs, List.of(disk, cpu));
    Centre equivalent =
        Centre.general(new double[] {1, 1, 1}, (lattice, n, c) -> inner.throughput(c, n));
    ClosedNetwork outer = new ClosedNetwork(jobs, List.of(Centre.delay(1, 1, 2), equivalent));
    assertThat(outer.throughput(0)).isCloseTo(1.3080437005224932, withinPercentage(1e-10));
    assertThat(inner.holding(outer.marginal(1)).count(1, 2))
        .isCloseTo(0.2435884935869521, withinPercentage(1e-10));
  }
}
