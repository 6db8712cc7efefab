package org.macaw.aggregation.internal.layers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Components;

/** Follows single members through their automata, and so finds every routine. */
final class RoutineTracer {

  /** More steps than this take seconds to trace, and the model is then left to the views. */
  private static final int MOST_STEPS = 300_000;

  /** Far deeper than any real system, and yet safe for a thread's stack. */
  private static final int MOST_NESTED = 100;

  private final ProcessorSharing sharing;
  private final MemberMoves moves;
  private final Map<MemberMoves.Request, Routine> served = new HashMap<>();
  private final Set<MemberMoves.Request> open = new HashSet<>();
  private int traced;

  RoutineTracer(Components components, EventRoles protocol) {
    sharing = new ProcessorSharing(components);
    moves = new MemberMoves(protocol, sharing, this::serve);
  }

  /** Returns the cycle that clients end up in, whichever of these states they start from. */
  Routine cycle(MemberPool clients, List<Integer> starts) {
    Function<RoutinePosition, MemberMoves.Stay> stays = position -> moves.from(clients, position);
    Map<RoutinePosition, MemberMoves.Stay> found = new LinkedHashMap<>();
    starts.forEach(start -> found.putAll(explore(RoutinePosition.at(start), null, stays)));
    RoutinePosition anchor = recurrent(found);
    return new Routine(clients, null, null, steps(explore(anchor, anchor, stays), anchor));
  }

  /** Checks what can be known only when all is traced. */
  void finish() {
    sharing.check();
  }

  private Routine serve(MemberMoves.Request request) {
    Routine known = served.get(request);
    if (known != null) {
      return known;
    }
    NotLayered.unless(open.add(request) && open.size() < MOST_NESTED, "requests form a cycle");
    EventRoles.Desk desk = request.desk();
    RoutinePosition idle = RoutinePosition.at(desk.idle());
    // The first step holds the caller, and so differs from the idle state that ends the routine.
    RoutinePosition start =
        new RoutinePosition(desk.idle(), request.values(), request.caller(), null);
    Map<RoutinePosition, MemberMoves.Stay> found =
        explore(start, idle, at -> at.equals(start) ? moves.accepting(request) : working(desk, at));
    NotLayered.unless(mayAlwaysReach(found, idle), "a server may never finish a request");
    int first = desk.take().fields().indexOf(0);
    Routine routine =
        new Routine(
            desk.pool(),
            request.caller(),
            first < 0 ? null : request.values().get(first),
            steps(found, idle));
    open.remove(request);
    served.put(request, routine);
    return routine;
  }

  private MemberMoves.Stay working(EventRoles.Desk desk, RoutinePosition position) {
    NotLayered.unless(position.state() != desk.idle(), "a server may never reply");
    return moves.from(desk.pool(), position);
  }

  /** Returns the start and what follows it, up to but not including the end. */
  private Map<RoutinePosition, MemberMoves.Stay> explore(
      RoutinePosition start,
      @Nullable RoutinePosition end,
      Function<RoutinePosition, MemberMoves.Stay> stays) {
    Map<RoutinePosition, MemberMoves.Stay> found = new LinkedHashMap<>();
    Deque<RoutinePosition> waiting = new ArrayDeque<>(List.of(start));
    while (!waiting.isEmpty()) {
      RoutinePosition position = waiting.remove();
      if (found.isEmpty() || !(found.containsKey(position) || position.equals(end))) {
        NotLayered.unless(++traced < MOST_STEPS, "the members have too many states");
        MemberMoves.Stay stay = stays.apply(position);
        found.put(position, stay);
        stay.moves().forEach(move -> waiting.add(move.target()));
      }
    }
    return found;
  }

  private static boolean mayAlwaysReach(
      Map<RoutinePosition, MemberMoves.Stay> found, RoutinePosition end) {
    Graph<RoutinePosition, DefaultEdge> graph = graph(found);
    graph.addVertex(end);
    Set<RoutinePosition> reaching = new HashSet<>();
    new BreadthFirstIterator<>(new EdgeReversedGraph<>(graph), end).forEachRemaining(reaching::add);
    return reaching.containsAll(found.keySet());
  }

  /** Returns a position that can be reached from all others. */
  private static RoutinePosition recurrent(Map<RoutinePosition, MemberMoves.Stay> found) {
    var blocks = new GabowStrongConnectivityInspector<>(graph(found)).getCondensation();
    var closed =
        blocks.vertexSet().stream().filter(block -> blocks.outDegreeOf(block) == 0).toList();
    NotLayered.unless(closed.size() == 1, "clients of one class may end up in different cycles");
    return found.keySet().stream().filter(closed.get(0)::containsVertex).findFirst().orElseThrow();
  }

  private static Graph<RoutinePosition, DefaultEdge> graph(
      Map<RoutinePosition, MemberMoves.Stay> found) {
    Graph<RoutinePosition, DefaultEdge> graph =
        new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
    found.forEach(
        (position, stay) ->
            stay.moves()
                .forEach(move -> Graphs.addEdgeWithVertices(graph, position, move.target())));
    return graph;
  }

  private static List<RoutineStep> steps(
      Map<RoutinePosition, MemberMoves.Stay> found, RoutinePosition end) {
    Map<RoutinePosition, Integer> numbers = new HashMap<>();
    found.keySet().forEach(position -> numbers.put(position, numbers.size()));
    numbers.put(end, RoutineStep.END);
    List<RoutineStep> steps = new ArrayList<>();
    found.forEach(
        (position, stay) ->
            steps.add(
                new RoutineStep(
                    position.state(),
                    position.held(),
                    stay.work(),
                    stay.moves().stream()
                        .map(
                            move ->
                                new RoutineStep.Edge(
                                    move.probability(),
                                    Objects.requireNonNull(numbers.get(move.target())),
                                    move.effect()))
                        .toList())));
    return steps;
  }
}
