package org.macaw.formats.internal.lqn.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Request;
import org.macaw.formats.internal.lqn.model.Scheduling;

/** Checks priorities, locks and finite queues. */
final class SchedulingChecker {

  private SchedulingChecker() {}

  /** Checks what a task says by itself. */
  static void check(LayeredNetwork.Task task, boolean ranked, ErrorCollector errors) {
    Scheduling scheduling = task.scheduling();
    Consumer<String> error =
        problem -> errors.error(task.location(), "the task '" + task.name() + "' " + problem);
    if ((ranked && !Double.isFinite(scheduling.priority()))
        || (scheduling.kind() == Scheduling.Kind.HEAD_OF_LINE
            && !scheduling.entryPriorities().values().stream().allMatch(Double::isFinite))) {
      error.accept("has a priority that is no finite number");
    }
    List<Scheduling.Role> roles = scheduling.kind().roles;
    if (!scheduling.isLock() && !scheduling.roles().isEmpty()) {
      error.accept(
          "has an entry that takes or frees a lock, but is no semaphore or read-write lock");
    } else if (scheduling.isLock()
        && (task.entries().size() != roles.size()
            || !scheduling.roles().values().containsAll(roles))) {
      error.accept(
          roles.stream()
              .map(role -> role.word)
              .collect(Collectors.joining(", ", "must have just one entry for each of: ", "")));
    }
    if (scheduling.isLock() && task.threads() == LayeredNetwork.INFINITE) {
      error.accept("is a lock, and so cannot be infinite");
    }
    int free = scheduling.freeTokens().orElse(0);
    if (scheduling.freeTokens().isPresent() && scheduling.kind() != Scheduling.Kind.SEMAPHORE) {
      error.accept("has an initial number of tokens, which only a semaphore can have");
    } else if (free < 0 || free > task.threads()) {
      error.accept(
          "starts with " + free + " free tokens, which must be from 0 to its multiplicity");
    }
    int length = scheduling.queueLength().orElse(1);
    if (length < 1 || length > Limits.MEMBERS) {
      error.accept(
          "has the queue length " + length + ", which must be from 1 to " + Limits.MEMBERS);
    }
  }

  /** Checks a processor with fair shares. */
  static void checkShares(
      LayeredNetwork.Processor processor, List<LayeredNetwork.Task> all, ErrorCollector errors) {
    Consumer<String> error =
        problem ->
            errors.error(
                processor.location(),
                "the processor '" + processor.name() + "' has fair shares, " + problem);
    Set<Scheduling.Group> groups = new HashSet<>();
    for (LayeredNetwork.Task task : all) {
      if (task.processor().text().equals(processor.name())) {
        task.scheduling()
            .group()
            .ifPresentOrElse(
                groups::add,
                () -> error.accept("but its task '" + task.name() + "' is in no group"));
      }
    }
    if (processor.cores() != 1) {
      error.accept("which are supported only on one core");
    }
    if (groups.stream().map(Scheduling.Group::name).distinct().count() < groups.size()) {
      error.accept("but two of its groups have the same name");
    }
    double capped =
        groups.stream().filter(Scheduling.Group::capped).mapToDouble(Scheduling.Group::share).sum();
    double total = groups.stream().mapToDouble(Scheduling.Group::share).sum();
    if (groups.stream().anyMatch(group -> group.share() == 0 || (capped >= 1 && !group.capped()))
        || total > 1 + LayerChecker.ROUNDING) {
      error.accept("which must each be above 0, and add up to at most 1");
    }
  }

  /** Checks the requests that reach an entry. */
  static void check(CallGraph requests, EntryService service) {
    Scheduling scheduling = service.task.scheduling();
    boolean unawaited = requests.kinds(service).contains(Request.Kind.SEND);
    if (service.meeting.isPresent()
        && (scheduling.kind() != Scheduling.Kind.FIFO
            || (unawaited && scheduling.queueLength().isPresent()))) {
      throw error(
          service,
          "joins with another entry, which is not supported with priorities, locks or a finite queue");
    }
    Scheduling.Role role = scheduling.roles().get(service.name());
    if (role == null) {
      return;
    }
    String other = scheduling.entryOf(role.counterpart());
    if (unawaited && !role.releases()) {
      throw error(
          service,
          "takes a lock, so it must be called: a send or an open arrival cannot wait for it");

    } else if (!requests.isUsed(requests.service(other))) {
      throw error(
          service,
          (role.releases() ? "frees" : "takes")
              + " a lock, but no request ever reaches '"
              + other
              + "', which "
              + (role.releases() ? "takes" : "frees")
              + " it");
    }
  }

  private static ModelException error(EntryService service, String problem) {
    return new ModelException(
        "the entry '" + service.name() + "' " + problem, service.entry.location());
  }
}
