package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * A small graph of random choices that starts at node 0 and stops at the nodes without edges. It
 * finds how often each node is visited.
 */
public final class ChoiceGraph {
  private final IntArrayList firstEdges = IntArrayList.of(0);
  private final IntArrayList targets = new IntArrayList();
  private final DoubleArrayList probabilities = new DoubleArrayList();
  private final IntArrayList ready = new IntArrayList();
  private int[] waitingFor = {};
  private double[] visits = {};

  public void clear() {
    firstEdges.size(1);
    targets.clear();
    probabilities.clear();
  }

  /** Adds an edge from the node that {@link #endNode} will close next. */
  public void addEdge(int target, double probability) {
    targets.add(target);
    probabilities.add(probability);
  }

  public void endNode() {
    firstEdges.add(targets.size());
  }

  public int firstEdge(int node) {
    return firstEdges.getInt(node);
  }

  public int target(int edge) {
    return targets.getInt(edge);
  }

  public double probability(int edge) {
    return probabilities.getDouble(edge);
  }

  /** Returns the expected visits to a node, after {@link #solve}. */
  public double visits(int node) {
    return visits[node];
  }

  /** Finds the visits and returns -1, or else returns a node from which no path stops. */
  public int solve() {
    int nodes = firstEdges.size() - 1;
    if (nodes > visits.length) {
      visits = new double[2 * nodes];
      waitingFor = new int[2 * nodes];
    }
    if (sweepWithoutLoops(nodes)) {
      return -1;
    }
    int trapped = trappedNode(nodes);
    if (trapped < 0) {
      solveWithLoops(nodes);
    }
    return trapped;
  }

  private boolean sweepWithoutLoops(int nodes) {
    Arrays.fill(visits, 0, nodes, 0);
    Arrays.fill(waitingFor, 0, nodes, 0);
    for (int edge = 0; edge < targets.size(); edge++) {
      waitingFor[target(edge)]++;
    }
    ready.clear();
    if (waitingFor[0] == 0) {
      ready.add(0);
    }
    visits[0] = 1;
    for (int i = 0; i < ready.size(); i++) {
      int node = ready.getInt(i);
      for (int edge = firstEdge(node); edge < firstEdge(node + 1); edge++) {
        visits[target(edge)] += visits[node] * probability(edge);
        if (--waitingFor[target(edge)] == 0) {
          ready.add(target(edge));
        }
      }
    }
    return ready.size() == nodes;
  }

  /** Searches backwards from the stops, over edges chained by their target. */
  private int trappedNode(int nodes) {
    int[] lastInto = new int[nodes];
    int[] earlierInto = new int[targets.size()];
    int[] sources = new int[targets.size()];
    Arrays.fill(lastInto, -1);
    BitSet stops = new BitSet(nodes);
    ready.clear();
    for (int node = 0; node < nodes; node++) {
      for (int edge = firstEdge(node); edge < firstEdge(node + 1); edge++) {
        sources[edge] = node;
        earlierInto[edge] = lastInto[target(edge)];
        lastInto[target(edge)] = edge;
      }
      if (isStop(node)) {
        stops.set(node);
        ready.add(node);
      }
    }
    while (!ready.isEmpty()) {
      for (int edge = lastInto[ready.popInt()]; edge >= 0; edge = earlierInto[edge]) {
        if (!stops.get(sources[edge])) {
          stops.set(sources[edge]);
          ready.add(sources[edge]);
        }
      }
    }
    return stops.cardinality() == nodes ? -1 : stops.nextClearBit(0);
  }

  /** If every stop leads back to the start, visits are in proportion to long-run probabilities. */
  private void solveWithLoops(int nodes) {
    RateMatrix.Builder matrix = new RateMatrix.Builder();
    for (int node = 0; node < nodes; node++) {
      for (int edge = firstEdge(node); edge < firstEdge(node + 1); edge++) {
        matrix.add(target(edge), probability(edge));
      }
      if (isStop(node)) {
        matrix.add(0, 1);
      }
      matrix.endRow();
    }
    double[] shares =
        Numerics.longRun(matrix.build(), new double[] {1}, double[]::clone, Monitor.SILENT)
            .probabilities();
    double stopped =
        IntStream.range(0, nodes).filter(this::isStop).mapToDouble(node -> shares[node]).sum();
    for (int node = 0; node < nodes; node++) {
      visits[node] = shares[node] / stopped;
    }
  }

  private boolean isStop(int node) {
    return firstEdge(node) == firstEdge(node + 1);
  }
}
