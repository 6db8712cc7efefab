package org.macaw.aggregation.internal.pairs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.chain.ChainGraph;

/**
 * Cuts the chain of two tagged clients and one untagged client into partitions. Without the moves
 * that end a service, what can be reached from a service's start is the partition of its holder.
 * The untagged client is then hidden, except as that holder.
 */
final class Partitioner {
  private final SubmodelComposer composer;
  private final ClientCycle cycle;
  private final List<SubmodelState> states;
  private final Graph<Integer, Integer> chain;
  private final Graph<Integer, Integer> withinServices;

  Partitioner(SubmodelComposer composer, ClientCycle cycle) {
    this.composer = composer;
    this.cycle = cycle;
    Chain composed = composer.tagged(cycle.client());
    List<SubmodelState> snapshots =
        IntStream.range(0, composed.states().size())
            .mapToObj(s -> SubmodelState.of(composed.states().configuration(s), composer.station()))
            .toList();
    Graph<Integer, Integer> graph = new ChainGraph(composed.rates());
    states = snapshots;
    chain = graph;
    withinServices =
        new MaskSubgraph<>(
            graph,
            state -> false,
            move ->
                !snapshots
                    .get(graph.getEdgeSource(move))
                    .continuesIn(snapshots.get(graph.getEdgeTarget(move))));
  }

  PairSubmodel partition() {
    return new PairSubmodel(holding(ClientRole.J), holding(ClientRole.K));
  }

  private SubmodelPartition holding(ClientRole holder) {
    Graph<Macrostate, DefaultEdge> lumped = new DefaultDirectedGraph<>(DefaultEdge.class);
    Map<Integer, Macrostate> macrostates = new LinkedHashMap<>();
    for (int start : starts(holder)) {
      if (!macrostates.containsKey(start)) {
        new BreadthFirstIterator<>(withinServices, start)
            .forEachRemaining(
                state -> macrostates.computeIfAbsent(state, s -> lump(states.get(s), holder)));
      }
    }
    Graphs.addAllVertices(lumped, macrostates.values());
    macrostates.forEach(
        (state, from) -> {
          for (int move : withinServices.outgoingEdgesOf(state)) {
            Macrostate to = Objects.requireNonNull(macrostates.get(chain.getEdgeTarget(move)));
            if (!to.equals(from)) {
              lumped.addEdge(from, to);
            }
          }
        });
    return new SubmodelPartition(lumped);
  }

  /** Returns the states that follow the holder's request to an idle server. */
  private List<Integer> starts(ClientRole holder) {
    int idle =
        IntStream.range(0, states.size())
            .filter(s -> states.get(s).idle())
            .findFirst()
            .orElseThrow();
    return chain.outgoingEdgesOf(idle).stream()
        .map(chain::getEdgeTarget)
        .filter(
            s ->
                Arrays.stream(ClientRole.values())
                    .allMatch(role -> role == holder || thinks(states.get(s), role)))
        .toList();
  }

  private Macrostate lump(SubmodelState state, ClientRole holder) {
    int stage = cycle.stage(state.stage(composer.automatonOf(holder), cycle.requests().thinking()));
    Set<ClientRole> thinking =
        ClientRole.TAGGED.stream().filter(role -> thinks(state, role)).collect(Collectors.toSet());
    List<ClientRole> queue =
        state.waiting().stream()
            .flatMap(
                automaton ->
                    ClientRole.TAGGED.stream()
                        .filter(role -> composer.automatonOf(role) == automaton))
            .toList();
    return new Macrostate(holder, stage, thinking, queue);
  }

  private boolean thinks(SubmodelState state, ClientRole role) {
    return AnonymousState.of(state.configuration(), composer.automatonOf(role))
        .equals(cycle.requests().thinking());
  }
}
