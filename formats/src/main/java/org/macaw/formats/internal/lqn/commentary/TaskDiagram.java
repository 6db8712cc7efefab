package org.macaw.formats.internal.lqn.commentary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.model.ReplicationPlan;
import org.macaw.formats.internal.lqn.model.Request;
import org.macaw.formats.internal.lqn.model.Scheduling;

/** The tasks of a layered model and the requests between them. */
public final class TaskDiagram {
  private TaskDiagram() {}

  public static Diagram of(CallGraph requests) {
    Map<String, Diagram.Box> tasks = new LinkedHashMap<>();
    for (EntryService service : requests.graph.vertexSet()) {
      tasks.computeIfAbsent(service.task.name(), name -> box(requests, service));
    }
    Function<EntryService, Diagram.Box> boxOf =
        service -> Objects.requireNonNull(tasks.get(service.task.name()));
    List<Diagram.Arrow> arrows =
        requests.graph.edgeSet().stream()
            .map(
                request ->
                    new Diagram.Arrow(
                        boxOf.apply(request.from()),
                        boxOf.apply(request.to()),
                        label(request) + fanOut(requests, request),
                        request.kind() != Request.Kind.CALL))
            .toList();
    return new Diagram(
        "Tasks and calls",
        "Each entry has its processor time, and each arrow its mean number, for one request. The sender does not wait at a dashed arrow.",
        Diagram.Flow.DOWN,
        List.copyOf(tasks.values()),
        arrows);
  }

  private static Diagram.Box box(CallGraph requests, EntryService first) {
    LayeredNetwork.Task task = first.task;
    List<String> details = new ArrayList<>();
    details.add(
        many(
                task.threads(),
                task.reference() ? "user" : task.scheduling().isLock() ? "token" : "thread")
            + (task.thinkTime() > 0 ? ", think " + Wording.rounded(task.thinkTime()) : ""));
    details.add(
        "on "
            + first.processor.name()
            + ", "
            + many(first.processor.cores(), "core")
            + (first.processor.discipline().hasPriorities()
                ? ", priority " + Wording.rounded(task.scheduling().priority())
                : ""));
    task.scheduling().queueLength().ifPresent(length -> details.add("queue length " + length));
    ReplicationPlan replication = requests.layers.replication();
    int copies = replication.replicasOf(Quantity.Owner.of(task));
    if (copies > 1) {
      details.add(
          copies
              + " replicas, on "
              + Wording.count(
                  replication.replicasOf(Quantity.Owner.of(first.processor)), "processor"));
    }
    for (LayeredNetwork.Entry entry : task.entries()) {
      double arrivals = entry.arrivalRate();
      details.add(
          entry.name()
              + ": "
              + Wording.rounded(requests.service(entry.name()).demand())
              + task.scheduling().roleOf(entry.name()).map(role -> ", " + role.word).orElse("")
              + (task.scheduling().kind() == Scheduling.Kind.HEAD_OF_LINE
                  ? ", priority " + Wording.rounded(task.scheduling().priorityOf(entry.name()))
                  : "")
              + (arrivals > 0 ? ", arrival rate " + Wording.rounded(arrivals) : ""));
    }
    return new Diagram.Box(Diagram.Shape.COMPONENT, task.name(), details);
  }

  private static String many(int count, String noun) {
    return count == LayeredNetwork.INFINITE
        ? "unlimited " + noun + "s"
        : Wording.count(count, noun);
  }

  private static String fanOut(CallGraph requests, Request request) {
    int count =
        requests.layers.replication().fanOut(request.from().task.name(), request.to().task.name());
    return count == 1 ? "" : " at each of " + count + " replicas";
  }

  private static String label(Request request) {
    String verb =
        switch (request.kind()) {
          case CALL -> " calls ";
          case FORWARD -> " forwards to ";
          case SEND -> " sends to ";
        };
    return request.from().name()
        + verb
        + request.to().name()
        + " ×"
        + Wording.rounded(request.mean());
  }
}
