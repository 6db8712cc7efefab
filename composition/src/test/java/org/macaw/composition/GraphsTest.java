package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;

import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.composition.exact.MarkovChain;

class GraphsTest {
  private final Model model =
      Models.model(
          """
      automaton Lamp[2] {
        off -> on : rate 3 // a comment
        on -> dim : rate 5
        dim -> off
      }
      """);

  @Test
  void theChainIsAWeightedGraph() {
    MarkovChain chain = MarkovChain.of(model, Options.defaults());
    Graph<Integer, Integer> graph = chain.asGraph();
    assertThat(chain.describe(0)).isEqualTo("2 x Lamp.off");
    assertThat(chain.initialProbability(0)).isOne();
    assertThat(graph.getEdgeWeight(graph.getEdge(0, 1))).isEqualTo(6);
    assertThat(graph.getEdgeWeight(graph.getEdge(2, 1))).isEqualTo(10);
    assertThat(graph.incomingEdgesOf(1)).map(graph::getEdgeSource).containsExactly(0, 2);
    assertThat(new KosarajuStrongConnectivityInspector<>(graph).isStronglyConnected()).isTrue();
    assertThat(BFSShortestPath.findPathBetween(graph, 0, 2).getLength()).isEqualTo(2);
  }

  @Test
  void anAutomatonIsAGraphOfItsLines() {
    Graph<String, AutomatonGraphs.Edge> graph = AutomatonGraphs.of(model).get("Lamp");
    assertThat(graph.vertexSet()).containsExactly("off", "on", "dim");
    assertThat(graph.edgeSet())
        .map(AutomatonGraphs.Edge::label)
        .containsExactly("rate 3", "rate 5", "");
    assertThat(AutomatonGraphs.initialStates(model, "Lamp")).containsExactly("off");
  }
}
