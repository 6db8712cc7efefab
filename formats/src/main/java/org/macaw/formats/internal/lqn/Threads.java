package org.macaw.formats.internal.lqn;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Limits;
import org.macaw.formats.internal.lqn.Quantity.Kind;
import org.macaw.formats.internal.lqn.Quantity.Owner;

/** Decides how many members each task's automaton has, and which processors make threads wait. */
final class Threads {
  private final Requests requests;
  private final Set<String> contended = new HashSet<>();
  private final Map<String, String> members = new HashMap<>();
  private final Map<String, Long> bounds = new HashMap<>();

  Threads(Requests requests, Blocking blocking, Parameters parameters) {
    this.requests = requests;
    Map<String, Long> runners = new HashMap<>();
    for (Layers.Task task : requests.layers.tasks()) {
      if (computes(task)) {
        runners.merge(task.processor().text(), (long) task.threads(), Long::sum);
      }
    }
    for (Layers.Processor processor : requests.layers.processors()) {
      if (processor.cores() != Layers.INFINITE
          && runners.getOrDefault(processor.name(), 0L) > processor.cores()) {
        contended.add(processor.name());
      }
    }
    for (Layers.Task task : blocking.topDown()) {
      if (!requests.usedOf(task).isEmpty()) {
        members.put(task.name(), size(task, blocking.callers(task), parameters));
      }
    }
  }

  /** Tells whether more threads than a processor has cores can want it at once. */
  boolean contendFor(Layers.Processor processor) {
    return contended.contains(processor.name());
  }

  /** Returns the number of members of a task that is used, as an expression. */
  String members(Layers.Task task) {
    return Objects.requireNonNull(members.get(task.name()));
  }

  /** Tells whether a task is written without its processor only because it has few threads. */
  boolean isFixed(Layers.Task task) {
    Layers.Processor processor = requests.usedOf(task).get(0).processor;
    return computes(task) && processor.cores() != Layers.INFINITE && !contendFor(processor);
  }

  private String size(Layers.Task task, List<Layers.Task> callers, Parameters parameters) {
    Quantity threads = Quantity.of(Kind.THREADS, Owner.of(task));
    if (task.threads() != Layers.INFINITE) {
      bounds.put(task.name(), (long) task.threads());
      return isFixed(task) ? Integer.toString(task.threads()) : parameters.read(threads);
    }
    long bound =
        callers.stream()
            .mapToLong(each -> bounds.getOrDefault(each.name(), (long) Layers.INFINITE))
            .sum();
    if (bound > Limits.MEMBERS || requests.usedOf(task).stream().anyMatch(this::runsUnawaited)) {
      return "inf";
    }
    bounds.put(task.name(), bound);
    return parameters.derive(
        parameters.name(threads),
        callers.stream().map(this::members).collect(Collectors.joining(" + ")));
  }

  /**
   * A thread that is busy only while a caller waits is never needed more often than callers are.
   */
  private boolean runsUnawaited(Service service) {
    return requests.kinds(service).contains(Request.Kind.SEND) || service.worksAfterReply();
  }

  private boolean computes(Layers.Task task) {
    return requests.usedOf(task).stream().anyMatch(service -> service.demand() > 0);
  }
}
