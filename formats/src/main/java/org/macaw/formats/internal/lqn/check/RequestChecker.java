package org.macaw.formats.internal.lqn.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.BlockingGraph;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.EntryTimes;
import org.macaw.formats.internal.lqn.model.Request;

/** Refuses patterns of requests that could deadlock, never end or have no meaning. */
final class RequestChecker {
  private RequestChecker() {}

  static void check(CallGraph requests) {
    refuseCycle(
        new BlockingGraph(requests).graph, "a cycle of synchronous calls, which can deadlock: ");
    refuseCycle(requests.graph, "a cycle of requests, which is not supported: ");
    Map<EntryService, EntryTimes> holdings = EntryTimes.least(requests);
    for (EntryService service : requests.topDown()) {
      SchedulingChecker.check(requests, service);
      service.meeting.ifPresent(meeting -> MeetingChecker.check(requests, service, meeting));
      if (!service.forwards().isEmpty() && requests.kinds(service).contains(Request.Kind.SEND)) {
        throw new ModelException(
            "the entry '" + service.name() + "' forwards, but takes requests that nobody waits for",
            service.entry.location());
      } else if (!service.namesReply && requests.hasCallers(service)) {
        throw new ModelException(
            "the entry '" + service.name() + "' has callers, but no activity replies for it",
            service.entry.location());
      } else if (service.task.reference()
          && service.task.thinkTime() + Objects.requireNonNull(holdings.get(service)).thread()
              == 0) {
        throw new ModelException(
            "a cycle of the reference task '"
                + service.task.name()
                + "' takes no time; give it a think time or a demand",
            service.task.location());
      }
    }
  }

  private static <V> void refuseCycle(Graph<V, Request> graph, String complaint) {
    Map<V, Set<V>> blocks = new HashMap<>();
    for (Set<V> block : new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets()) {
      block.forEach(vertex -> blocks.put(vertex, block));
    }
    for (Request first : graph.edgeSet()) {
      V from = graph.getEdgeSource(first);
      V to = graph.getEdgeTarget(first);
      if (Objects.requireNonNull(blocks.get(from)).contains(to)) {
        List<Request> cycle = new ArrayList<>(List.of(first));
        cycle.addAll(BFSShortestPath.findPathBetween(graph, to, from).getEdgeList());
        throw new ModelException(
            cycle.stream()
                .map(request -> describe(request.from()) + " -> " + describe(request.to()))
                .collect(Collectors.joining(", ", complaint, "")),
            first.location());
      }
    }
  }

  private static String describe(EntryService service) {
    return "'" + service.name() + "' of '" + service.task.name() + "'";
  }
}
