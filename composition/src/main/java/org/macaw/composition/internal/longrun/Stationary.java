package org.macaw.composition.internal.longrun;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.matrix.Partition;
import org.macaw.composition.internal.matrix.RateMatrix;

/** The stationary distribution of an irreducible chain; no iterations means elimination. */
record Stationary(WideVector probabilities, int iterations) {
  static Stationary of(RateMatrix chain, Function<double[], double[]> measures, Monitor monitor) {
    int states = chain.states();
    Partition stages = new Partition(IntStream.range(0, states).map(s -> states - 1 - s).toArray(), states);
    return new Stationary(Elimination.solve(chain, chain.transposed(), stages, monitor), 0);
  }
}
