package org.macaw.benchmarks;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The relative errors of the classes' throughputs.
 *
 * @param mean the paper's ATE, as a fraction
 * @param largest its MTE
 */
record ThroughputErrors(double mean, double largest) {
  static ThroughputErrors of(List<Double> values, List<Double> reference) {
    DoubleSummaryStatistics errors =
        IntStream.range(0, reference.size())
            .mapToDouble(c -> Math.abs(values.get(c) / reference.get(c) - 1))
            .summaryStatistics();
    return new ThroughputErrors(errors.getAverage(), errors.getMax());
  }
}
