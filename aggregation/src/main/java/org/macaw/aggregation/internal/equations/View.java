package org.macaw.aggregation.internal.equations;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.views.ViewGraph;

/**
 * The numbers of one class's view. The mass of a tangible node is its probability, and that of a
 * vanishing node is the rate at which it is passed.
 */
final class View {

  final ViewGraph graph;
  final int index;

  /** The class's members, or 1 when the model has nothing to hide. */
  final int members;

  final double[] masses;
  final double[] rates;
  private final PartitionSweep sweep;
  private final int[] factorOrder;
  private final boolean[] vanishing;
  private final @Nullable FactorEvaluator draws;

  View(
      ViewGraph graph,
      PartitionSweep sweep,
      int[] factorOrder,
      int index,
      int members,
      @Nullable FactorEvaluator draws) {
    this.graph = graph;
    this.sweep = sweep;
    this.factorOrder = factorOrder;
    this.index = index;
    this.members = members;
    this.draws = draws;
    masses = new double[graph.nodes().size()];
    rates = new double[graph.edges()];
    vanishing = new boolean[masses.length];
    for (int node = 0; node < masses.length; node++) {
      masses[node] = 1;
      vanishing[node] = graph.nodes().get(node).vanishing();
    }
  }

  void loosen() {
    if (draws != null) {
      draws.loosen();
    }
  }

  void slowDown() {
    if (draws == null) {
      return;
    }
    double[] ratios = graph.factors().stream().mapToDouble(draws::slowness).toArray();
    for (int node = 0; node < masses.length; node++) {
      for (int edge = graph.firstEdge(node);
          !vanishing[node] && edge < graph.firstEdge(node + 1);
          edge++) {
        rates[edge] /=
            graph.factorOf(edge) == ViewGraph.NO_FACTOR ? 1 : ratios[graph.factorOf(edge)];
      }
    }
  }

  /**
   * Updates the rates from the slot occupancies, and moves the masses towards their balance.
   * Returns how far the square roots of the probabilities moved.
   */
  double improve() {
    double[] factors = new double[graph.factors().size()];
    if (draws == null) {
      Arrays.setAll(factors, i -> 1);
    } else {
      draws.evaluate(graph.factors(), factorOrder, factors);
    }
    for (int edge = 0; edge < rates.length; edge++) {
      int factor = graph.factorOf(edge);
      rates[edge] =
          factor == ViewGraph.NO_FACTOR ? graph.weight(edge) : graph.weight(edge) * factors[factor];
    }
    for (int node = 0; node < masses.length; node++) {
      double exit = 0;
      for (int edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
        exit += rates[edge];
      }
      for (int edge = graph.firstEdge(node);
          vanishing[node] && edge < graph.firstEdge(node + 1);
          edge++) {
        rates[edge] /= exit;
      }
    }
    double[] before = masses.clone();
    sweep.run(rates, masses);
    double total = 0;
    for (int node = 0; node < masses.length; node++) {
      total += vanishing[node] ? 0 : masses[node];
    }
    double change = 0;
    for (int node = 0; node < masses.length; node++) {
      masses[node] /= total;
      // Comparing square roots lets changes in rare states count.
      double step = vanishing[node] ? 0 : Math.sqrt(masses[node]) - Math.sqrt(before[node]);
      change += step * step;
    }
    return Math.sqrt(change);
  }
}
