package org.macaw.formats.internal.lqn.translate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Limits;
import org.macaw.formats.internal.lqn.model.BlockingGraph;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.model.Quantity.Kind;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Request;
import org.macaw.formats.internal.lqn.model.Scheduling.Role;

/** Decides how many members each task's automaton has, and which processors make threads wait. */
final class ThreadCounts {
  private final CallGraph requests;
  private final Parameters parameters;
  private final Set<String> contended = new HashSet<>();
  private final Map<String, String> members = new HashMap<>();
  private final Map<String, Long> bounds = new HashMap<>();

  ThreadCounts(CallGraph requests, BlockingGraph blocking, Parameters parameters) {
    this.requests = requests;
    this.parameters = parameters;
    Map<String, Long> runners = new HashMap<>();
    for (LayeredNetwork.Task task : requests.layers.tasks()) {
      if (computes(task)) {
        runners.merge(
            task.processor().text(),
            Math.min(LayeredNetwork.INFINITE, most(task) * width(task)),
            Long::sum);
      }
    }
    for (LayeredNetwork.Processor processor : requests.layers.processors()) {
      // A cap slows even a thread that has the processor to itself.
      int enough = processor.discipline() == LayeredNetwork.Discipline.FAIR ? 0 : processor.cores();
      if (processor.cores() != LayeredNetwork.INFINITE
          && runners.getOrDefault(processor.name(), 0L) > enough) {
        contended.add(processor.name());
      }
    }
    for (LayeredNetwork.Task task : blocking.topDown()) {
      if (!requests.usedOf(task).isEmpty()) {
        members.put(task.name(), size(task, blocking.callers(task)));
      }
    }
  }

  /** Tells whether more threads than a processor has cores can want it at once. */
  boolean contendFor(LayeredNetwork.Processor processor) {
    return contended.contains(processor.name());
  }

  /** Returns the number of members of a task that is used, as an expression. */
  String members(LayeredNetwork.Task task) {
    return Objects.requireNonNull(members.get(task.name()));
  }

  /** Tells whether a task's processor is left out only because the task has few threads. */
  boolean isFixed(LayeredNetwork.Task task) {
    LayeredNetwork.Processor processor = requests.usedOf(task).get(0).processor;
    return computes(task) && processor.cores() != LayeredNetwork.INFINITE && !contendFor(processor);
  }

  /** Returns the multiplicity of a finite task that is used, as an expression. */
  String multiplicity(LayeredNetwork.Task task) {
    return isFixed(task)
        ? Integer.toString(task.threads())
        : parameters.read(Quantity.of(Kind.THREADS, Owner.of(task)));
  }

  /** Tells whether a task has an entry with a role, and that entry ever runs. */
  boolean serves(LayeredNetwork.Task task, Role role) {
    return requests.usedOf(task).stream()
        .anyMatch(service -> task.scheduling().roles().get(service.name()) == role);
  }

  /** A read-write lock has a thread for writers, beside those for readers. */
  private long most(LayeredNetwork.Task task) {
    return task.threads() + (serves(task, Role.WRITE_LOCK) ? 1L : 0L);
  }

  private String size(LayeredNetwork.Task task, List<LayeredNetwork.Task> callers) {
    Quantity threads = Quantity.of(Kind.THREADS, Owner.of(task));
    if (task.threads() != LayeredNetwork.INFINITE) {
      bounds.put(task.name(), most(task));
      if (serves(task, Role.WRITE_LOCK)) {
        return serves(task, Role.READ_LOCK) ? "(" + multiplicity(task) + " + 1)" : "1";
      }
      return multiplicity(task);
    }
    long bound =
        callers.stream()
            .mapToLong(
                each ->
                    Math.min(
                        LayeredNetwork.INFINITE,
                        width(each)
                            * bounds.getOrDefault(each.name(), (long) LayeredNetwork.INFINITE)))
            .sum();
    if (bound > Limits.MEMBERS || requests.usedOf(task).stream().anyMatch(this::runsUnawaited)) {
      return "inf";
    }
    bounds.put(task.name(), bound);
    return parameters.derive(
        parameters.name(threads),
        callers.stream()
            .map(each -> width(each) == 1 ? members(each) : width(each) + " * " + members(each))
            .collect(Collectors.joining(" + ")));
  }

  /**
   * Tells whether an entry can keep a thread busy while no caller waits. If not, it never needs
   * more threads than there are callers.
   */
  private boolean runsUnawaited(EntryService service) {
    return requests.kinds(service).contains(Request.Kind.SEND) || service.worksAfterReply();
  }

  /** Returns a bound on the branches that one thread of a task runs at once. */
  private long width(LayeredNetwork.Task task) {
    return requests.usedOf(task).stream().mapToLong(service -> service.width).max().orElse(1);
  }

  private boolean computes(LayeredNetwork.Task task) {
    return requests.usedOf(task).stream().anyMatch(service -> service.demand() > 0);
  }
}
