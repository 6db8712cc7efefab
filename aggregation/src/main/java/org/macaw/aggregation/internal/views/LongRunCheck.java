package org.macaw.aggregation.internal.views;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.macaw.automata.problem.SolveException;
import org.macaw.numerics.internal.matrix.ClosedClasses;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;

/** Makes sure that a view has one long run, in which time passes and something happens. */
final class LongRunCheck {
  private LongRunCheck() {}

  static void require(ViewGraph graph, IntFunction<String> describe) {
    int nodes = graph.nodes().size();
    RateMatrix.Builder pattern = new RateMatrix.Builder();
    for (int node = 0; node < nodes; node++) {
      if (graph.firstEdge(node) == graph.firstEdge(node + 1)) {
        throw refusal("a view reaches a deadlock: " + describe.apply(node));
      }
      for (int edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
        pattern.add(graph.target(edge), 1);
      }
      pattern.endRow();
    }
    double[] anywhere = new double[nodes];
    Arrays.fill(anywhere, 1);
    StatePartition classes = ClosedClasses.of(pattern.build(), anywhere);
    if (classes.blocks() > 2) {
      throw refusal(
          "the long run of a view depends on its start or on chance; one fate is "
              + describe.apply(classes.members(1)[0])
              + ", and another "
              + describe.apply(classes.members(2)[0]));
    } else if (Arrays.stream(classes.members(1))
        .allMatch(node -> graph.nodes().get(node).vanishing())) {
      throw refusal(
          "time stops in a loop of instantaneous transitions, through "
              + describe.apply(classes.members(1)[0]));
    }
  }

  private static SolveException refusal(String cause) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        "mac needs one endless long run, but " + cause + ". Use exact or simulate");
  }
}
