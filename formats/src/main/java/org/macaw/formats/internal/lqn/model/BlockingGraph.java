package org.macaw.formats.internal.lqn.model;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jgrapht.traverse.TopologicalOrderIterator;

/** Which tasks wait for which, by calls and by the forwarding of calls. */
public final class BlockingGraph {
  /** From the name of a task to that of one it waits for. Forwards are folded into the calls. */
  public final Graph<String, Request> graph = new DirectedPseudograph<>(null, null, false);

  private final Map<String, LayeredNetwork.Task> tasks;

  public BlockingGraph(CallGraph requests) {
    tasks = Maps.uniqueIndex(requests.layers.tasks(), LayeredNetwork.Task::name);
    tasks.keySet().forEach(graph::addVertex);
    for (Request call : requests.graph.edgeSet()) {
      if (call.kind() == Request.Kind.CALL && requests.isUsed(call.from())) {
        for (EntryService handler : requests.handlers(call.to())) {
          graph.addEdge(
              call.from().task.name(),
              handler.task.name(),
              new Request(call.kind(), call.from(), handler, call.mean(), call.location()));
        }
      }
    }
  }

  /** Returns the tasks, each after all that wait for it. */
  public List<LayeredNetwork.Task> topDown() {
    return tasks(Streams.stream(new TopologicalOrderIterator<>(graph)));
  }

  /** Returns the tasks whose threads can stand in a task's queue. */
  public List<LayeredNetwork.Task> callers(LayeredNetwork.Task task) {
    return tasks(Graphs.predecessorListOf(graph, task.name()).stream().distinct());
  }

  /** Returns the tasks that a task waits for, even through others. */
  public List<LayeredNetwork.Task> below(LayeredNetwork.Task task) {
    return tasks(Streams.stream(new BreadthFirstIterator<>(graph, task.name())).skip(1));
  }

  private List<LayeredNetwork.Task> tasks(Stream<String> names) {
    return names.map(name -> Objects.requireNonNull(tasks.get(name))).toList();
  }
}
