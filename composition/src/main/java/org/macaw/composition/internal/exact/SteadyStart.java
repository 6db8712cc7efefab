package org.macaw.composition.internal.exact;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.macaw.composition.internal.chain.Start;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Transplant;

/** The long run of one model, as the start of another. */
final class SteadyStart implements Start {
  private final IntFunction<Configuration> states;
  private final Transplant transplant;
  private final double[] probabilities;
  private final double misplaced;

  /** A state that the long run never visits need not be valid in the other model. */
  private final int[] visited;

  SteadyStart(
      IntFunction<Configuration> states,
      double[] probabilities,
      double misplaced,
      Transplant transplant) {
    this.states = states;
    this.misplaced = misplaced;
    this.transplant = transplant;
    this.probabilities = probabilities;
    visited =
        IntStream.range(0, probabilities.length)
            .filter(state -> probabilities[state] > 0)
            .toArray();
  }

  @Override
  public int size() {
    return visited.length;
  }

  @Override
  public double probability(int index) {
    return probabilities[visited[index]];
  }

  @Override
  public double misplaced() {
    return misplaced;
  }

  @Override
  public void load(int index, Configuration into) {
    transplant.copy(states.apply(visited[index]), into);
  }
}
