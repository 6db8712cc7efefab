package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.composition.exact.MarkovChain;
import org.macaw.composition.internal.rules.InteractionGraph;

class GraphsTest {
  @Test
  void aRuleJoinsThePartsThatItChangesOrReads() {
    String text =
        """
        var open : 0..1 = 1
        var spare : 0..1
        automaton Client[2] {
          away -> waiting : ask(self)! rate 1 when open
          waiting -> away : serve(self)?
        }
        queue Line : ask(c) -> serve(c)
        automaton Server {
          on -> on : serve(c)! rate 2
          on -> on : rate count(Line) do open = 1 - open
        }
        """;
    InteractionGraph graph = InteractionGraph.of(CheckedModel.of(Models.model(text)).components());
    Explanation.Section section = graph.explain();
    assertThat(section.lines())
        .containsExactly("5 parts and 3 rules. The widest rule touches 3 parts.");
    assertThat(section.table())
        .endsWith(
            List.of("Client", "Line", "open"), List.of("Server", "Client, Line, open", "Line"));
  }

  @Test
  void aRuleOverAllPartsCostsOneEdgeForEach() {
    String text =
        "automaton Clock {\n on -> on : tick! rate 1\n}\n"
            + IntStream.range(0, 100)
                .mapToObj(i -> "automaton A" + i + " {\n on -> on : tick?\n}\n")
                .collect(Collectors.joining());
    InteractionGraph graph = InteractionGraph.of(CheckedModel.of(Models.model(text)).components());
    assertThat(graph.graph().edgeSet()).hasSize(101);
    assertThat(graph.explain().table()).hasSize(21);
  }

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
