package org.macaw.aggregation.internal.equations;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.macaw.aggregation.internal.views.ViewGraph;
import org.macaw.numerics.internal.balance.EliminationOrder;
import org.macaw.numerics.internal.balance.SparseBalance;

/**
 * One pass over a view with given rates. Partitions are solved in turn. Before that, the masses are
 * rescaled to the exact solution of two lumped chains, of the common states and of the partitions,
 * which removes the errors that decay slowly.
 */
final class PartitionSweep {
  /** Masses stay above this, so that every common state has a distribution within it. */
  static final double LEAST_MASS = 1e-140;

  /** Sets of nodes, each lumped into one state, with the entry that each edge adds to. */
  private record Lumping(int[] lumpOf, int[] entryOfEdge, EliminationOrder plan) {}

  private final ViewGraph graph;
  private final List<int[]> partitions;
  private final int[] partitionOf;
  private final int[] placeOf;
  private final int[] entryOfEdge;
  private final List<EliminationOrder> plans = new ArrayList<>();
  private final List<Lumping> lumpings = new ArrayList<>();
  private final int[] firstEdges;
  private final int[] targets;

  PartitionSweep(ViewGraph graph) {
    this.graph = graph;
    int nodes = graph.nodes().size();
    firstEdges = IntStream.rangeClosed(0, nodes).map(graph::firstEdge).toArray();
    targets = IntStream.range(0, graph.edges()).map(graph::target).toArray();
    partitions = ViewPartitions.of(graph);
    partitionOf = new int[nodes];
    placeOf = new int[nodes];
    entryOfEdge = new int[graph.edges()];
    for (int p = 0; p < partitions.size(); p++) {
      for (int place = 0; place < partitions.get(p).length; place++) {
        partitionOf[partitions.get(p)[place]] = p;
        placeOf[partitions.get(p)[place]] = place;
      }
    }
    partitions.forEach(this::plan);
    if (partitions.size() > 1) {
      lumpings.add(lump(node -> partitionOf[node]));
      lumpings.add(lump(node -> graph.nodes().get(node).common().index()));
    }
  }

  /** Improves the masses in place, up to their scale. */
  void run(double[] rates, double[] masses) {
    for (Lumping lumping : lumpings) {
      rescale(lumping, rates, masses);
    }
    double[] inflows = new double[masses.length];
    for (int node = 0; node < masses.length; node++) {
      for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
        if (partitionOf[targets[edge]] < partitionOf[node]) {
          inflows[targets[edge]] += masses[node] * rates[edge];
        }
      }
    }
    for (int p = 0; p < partitions.size(); p++) {
      solve(p, rates, masses, inflows);
    }
  }

  private void solve(int partition, double[] rates, double[] masses, double[] inflows) {
    int[] nodes = partitions.get(partition);
    SparseBalance balance = new SparseBalance(plans.get(partition));
    double[] exits = new double[nodes.length];
    for (int place = 0; place < nodes.length; place++) {
      int node = nodes[place];
      balance.masses[place] = masses[node];
      balance.inflows[place] = inflows[node];
      for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
        exits[place] += rates[edge];
        if (partitionOf[targets[edge]] == partition) {
          balance.rates[entryOfEdge[edge]] += rates[edge];
        } else {
          balance.leaks[place] += rates[edge];
        }
      }
    }
    balance.solve(exits);
    for (int place = 0; place < nodes.length; place++) {
      int node = nodes[place];
      masses[node] = Math.max(balance.masses[place], LEAST_MASS);
      for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
        inflows[targets[edge]] += masses[node] * rates[edge];
      }
    }
  }

  private void rescale(Lumping lumping, double[] rates, double[] masses) {
    SparseBalance balance = new SparseBalance(lumping.plan());
    int[] lumpOf = lumping.lumpOf();
    for (int node = 0; node < masses.length; node++) {
      balance.masses[lumpOf[node]] += masses[node];
    }
    double[] exits = new double[balance.masses.length];
    for (int node = 0; node < masses.length; node++) {
      masses[node] /= balance.masses[lumpOf[node]];
      for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
        balance.rates[lumping.entryOfEdge()[edge]] += masses[node] * rates[edge];
        exits[lumpOf[node]] += masses[node] * rates[edge];
      }
    }
    balance.solve(exits);
    for (int node = 0; node < masses.length; node++) {
      masses[node] = Math.max(masses[node] * balance.masses[lumpOf[node]], LEAST_MASS);
    }
  }

  private void plan(int[] nodes) {
    EliminationOrder plan = new EliminationOrder(nodes.length);
    for (int node : nodes) {
      for (int edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
        if (partitionOf[targets[edge]] == partitionOf[node]) {
          entryOfEdge[edge] = plan.entry(placeOf[node], placeOf[targets[edge]]);
        }
      }
    }
    plan.plan();
    plans.add(plan);
  }

  private Lumping lump(IntUnaryOperator key) {
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    int[] lumpOf = new int[placeOf.length];
    for (int node = 0; node < lumpOf.length; node++) {
      numbers.putIfAbsent(key.applyAsInt(node), numbers.size());
      lumpOf[node] = numbers.get(key.applyAsInt(node));
    }
    EliminationOrder plan = new EliminationOrder(numbers.size());
    int[] entries = new int[targets.length];
    for (int node = 0; node < lumpOf.length; node++) {
      for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
        entries[edge] = plan.entry(lumpOf[node], lumpOf[targets[edge]]);
      }
    }
    plan.plan();
    return new Lumping(lumpOf, entries, plan);
  }
}
