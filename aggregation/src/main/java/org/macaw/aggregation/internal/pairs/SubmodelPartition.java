package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.macaw.numerics.internal.balance.DenseBalance;

/**
 * The states of a submodel in which the server holds one client, and their balance equations.
 *
 * <p>Every rate inside is known: a move is a step of the service or the arrival of a tagged client.
 * The structure serves all classes whose services have one shape, and the numbers come with each
 * call. The equations are solved in the topological order of their strongly connected blocks, so
 * only a loop in the service needs a matrix.
 */
final class SubmodelPartition {
  /** The numbers to fill in: the holder's service, and the request rates of the tagged clients. */
  record Rates(PhaseTypeService service, double ofI, double ofJ) {}

  /** The states from {@code first} up to but not including {@code end}. */
  private record Block(int first, int end) {}

  private final List<Macrostate> states = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final int[][] sources;
  private final boolean[] thinksI;
  private final boolean[] thinksJ;

  SubmodelPartition(Graph<Macrostate, DefaultEdge> graph) {
    var condensation = new KosarajuStrongConnectivityInspector<>(graph).getCondensation();
    new TopologicalOrderIterator<>(condensation)
        .forEachRemaining(
            block -> {
              blocks.add(new Block(states.size(), states.size() + block.vertexSet().size()));
              block.vertexSet().stream().sorted(Macrostate.READING_ORDER).forEach(states::add);
            });
    sources = new int[states.size()][];
    thinksI = new boolean[states.size()];
    thinksJ = new boolean[states.size()];
    for (int s = 0; s < states.size(); s++) {
      Macrostate state = states.get(s);
      sources[s] =
          Graphs.predecessorListOf(graph, state).stream()
              .mapToInt(states::indexOf)
              .sorted()
              .toArray();
      thinksI[s] = state.thinks(ClientRole.I);
      thinksJ[s] = state.thinks(ClientRole.J);
    }
  }

  /** Returns the states, in the order that indexes them. */
  List<Macrostate> states() {
    return states;
  }

  /** Returns the states of this partition that lead to the given one. */
  List<Macrostate> sources(Macrostate state) {
    return Arrays.stream(sources[states.indexOf(state)]).mapToObj(states::get).toList();
  }

  /** Returns the indexes of the states that pass a test. */
  int[] where(Predicate<Macrostate> test) {
    return IntStream.range(0, states.size()).filter(s -> test.test(states.get(s))).toArray();
  }

  /**
   * Solves the balance equations for an in-flow of one service per unit of time.
   *
   * @param queue the tagged clients that wait when such a service starts
   * @return the mean time that it spends in each state
   */
  double[] sojourns(List<ClientRole> queue, Rates rates) {
    double[] times = new double[states.size()];
    for (Block block : blocks) {
      for (int s = block.first(); s < block.end(); s++) {
        Macrostate state = states.get(s);
        double inflow = state.queue().equals(queue) ? rates.service().entry()[state.stage()] : 0;
        for (int source : sources[s]) {
          inflow += source < block.first() ? times[source] * rate(source, s, rates) : 0;
        }
        times[s] = inflow;
      }
      balance(block, times, rates);
    }
    return times;
  }

  /** Replaces the flows into a block's states by the times spent in them. */
  private void balance(Block block, double[] times, Rates rates) {
    int first = block.first();
    int size = block.end() - first;
    if (size == 1) {
      times[first] /= leaving(first, rates);
      return;
    }
    double[][] within = new double[size][size];
    double[] exits = new double[size];
    for (int s = first; s < block.end(); s++) {
      exits[s - first] += leaving(s, rates);
      for (int source : sources[s]) {
        if (source >= first) {
          within[source - first][s - first] = rate(source, s, rates);
          exits[source - first] -= within[source - first][s - first];
        }
      }
    }
    double[] inflows = Arrays.copyOfRange(times, first, block.end());
    System.arraycopy(new DenseBalance(within, exits).sojourns(inflows), 0, times, first, size);
  }

  private double rate(int from, int to, Rates rates) {
    int stage = states.get(from).stage();
    int nextStage = states.get(to).stage();
    if (stage != nextStage) {
      return rates.service().steps()[stage][nextStage];
    }
    return thinksI[from] != thinksI[to] ? rates.ofI() : rates.ofJ();
  }

  private double leaving(int s, Rates rates) {
    return rates.service().leaving(states.get(s).stage())
        + (thinksI[s] ? rates.ofI() : 0)
        + (thinksJ[s] ? rates.ofJ() : 0);
  }
}
