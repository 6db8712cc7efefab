package org.macaw.formats.internal.lqn.model;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;

/** The calls, forwards and sends between the entries of a model whose names are checked. */
public final class CallGraph {
  public final LayeredNetwork layers;

  /** Every request with a mean above 0, whether or not its sender ever runs. */
  public final Graph<EntryService, Request> graph = new DirectedPseudograph<>(null, null, false);

  /** A warning for each activity that never runs. */
  public final List<Diagnostic> unreached = new ArrayList<>();

  private final Map<String, EntryService> services = new LinkedHashMap<>();
  private final Set<EntryService> used = new HashSet<>();

  public CallGraph(LayeredNetwork layers) {
    this.layers = layers;
    Map<String, LayeredNetwork.Processor> processors =
        Maps.uniqueIndex(layers.processors(), LayeredNetwork.Processor::name);
    for (LayeredNetwork.Task task : layers.tasks()) {
      LayeredNetwork.Processor processor =
          Objects.requireNonNull(processors.get(task.processor().text()));
      ActivityGraph activities = new ActivityGraph(task);
      task.entries()
          .forEach(
              entry ->
                  services.put(entry.name(), new EntryService(entry, task, activities, processor)));
      unreached.addAll(activities.unreached());
    }
    services.values().forEach(graph::addVertex);
    services.values().forEach(this::connect);
    List<EntryService> sources =
        services.values().stream()
            .filter(service -> service.task.reference() || service.entry.arrivalRate() > 0)
            .toList();
    if (sources.isEmpty()) {
      throw new ModelException(
          "the model has no reference task and no open arrivals, so nothing ever happens",
          layers.location());
    }
    new BreadthFirstIterator<>(graph, sources).forEachRemaining(used::add);
  }

  private void connect(EntryService from) {
    Map<LayeredNetwork.Call, Double> means = new LinkedHashMap<>();
    from.visits.forEach(
        (step, visits) ->
            step.calls().forEach(call -> means.merge(call, visits * call.mean(), Double::sum)));
    means.forEach(
        (call, mean) ->
            add(
                call.synchronous() ? Request.Kind.CALL : Request.Kind.SEND,
                from,
                call.entry(),
                mean));
    for (LayeredNetwork.Forward forward : from.forwards()) {
      add(Request.Kind.FORWARD, from, forward.entry(), forward.probability());
    }
  }

  private void add(Request.Kind kind, EntryService from, LayeredNetwork.Name target, double mean) {
    EntryService to = service(target.text());
    graph.addEdge(from, to, new Request(kind, from, to, mean, target.location()));
  }

  public EntryService service(String entry) {
    return Objects.requireNonNull(services.get(entry));
  }

  /** Tells whether an entry ever runs. */
  public boolean isUsed(EntryService service) {
    return used.contains(service);
  }

  /** Returns the entries of a task that ever run. */
  public List<EntryService> usedOf(LayeredNetwork.Task task) {
    return task.entries().stream()
        .map(entry -> service(entry.name()))
        .filter(this::isUsed)
        .toList();
  }

  /** Returns the entries that ever run, each after all that ask it. */
  public List<EntryService> topDown() {
    return Streams.stream(new TopologicalOrderIterator<>(graph)).filter(this::isUsed).toList();
  }

  /** Returns the requests that reach an entry from those that run. */
  public List<Request> into(EntryService service) {
    return graph.incomingEdgesOf(service).stream().filter(each -> isUsed(each.from())).toList();
  }

  public List<Request> from(EntryService service, Request.Kind kind) {
    return graph.outgoingEdgesOf(service).stream().filter(each -> each.kind() == kind).toList();
  }

  /** Returns the ways in which requests reach an entry. */
  public Set<Request.Kind> kinds(EntryService service) {
    Set<Request.Kind> kinds = EnumSet.noneOf(Request.Kind.class);
    into(service).forEach(request -> kinds.add(request.kind()));
    if (service.entry.arrivalRate() > 0) {
      kinds.add(Request.Kind.SEND);
    }
    return kinds;
  }

  /** Tells whether somebody waits for some requests to an entry. */
  public boolean hasCallers(EntryService service) {
    return into(service).stream().anyMatch(request -> request.kind() != Request.Kind.SEND);
  }

  /** Returns an entry and all those to which a call to it may be forwarded. */
  public Set<EntryService> handlers(EntryService called) {
    Set<EntryService> found = new LinkedHashSet<>();
    Deque<EntryService> open = new ArrayDeque<>(List.of(called));
    while (!open.isEmpty()) {
      EntryService next = open.remove();
      if (found.add(next)) {
        from(next, Request.Kind.FORWARD).forEach(forward -> open.add(forward.to()));
      }
    }
    return found;
  }
}
