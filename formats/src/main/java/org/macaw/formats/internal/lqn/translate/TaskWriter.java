package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.model.Quantity.Kind;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Request;
import org.macaw.formats.internal.lqn.model.Scheduling;

/** Writes a task as an automaton of threads, with its queue and its sources of open arrivals. */
final class TaskWriter {
  /** A thread that replies and is free takes its next request before the caller can ask again. */
  private static final String FIRST = "priority 1";

  private final TranslationContext context;
  private final LayeredNetwork.Task task;
  private final AutomatonWriter automaton;
  private final LockWriter lock;

  /** Builds the states of a task that is used. */
  TaskWriter(TranslationContext context, LayeredNetwork.Task task) {
    this.context = context;
    this.task = task;
    automaton = new AutomatonWriter(context.automaton(task), task.location());
    lock = new LockWriter(context, task, automaton);
    if (task.reference()) {
      cycle(context.requests.usedOf(task));
    } else {
      context.requests.usedOf(task).forEach(this::serve);
    }
  }

  /** Each cycle runs one of the entries, and each is as likely as any other. */
  private void cycle(List<EntryService> services) {
    String think =
        task.thinkTime() == 0
            ? ""
            : "after " + context.parameters.read(Quantity.of(Kind.THINK, Owner.of(task)));
    List<GeneratedState> starts =
        services.stream()
            .map(service -> EntryWriter.write(context, automaton, service, false, automaton.idle))
            .toList();
    if (starts.size() == 1) {
      automaton.idle.move("", think, starts.get(0));
      return;
    }
    GeneratedState choosing =
        automaton.state("choosing", GeneratedState.Memory.NOTHING, task.location());
    starts.forEach(start -> choosing.move("", "weight 1", start));
    automaton.idle.move("", think, choosing);
  }

  private void serve(EntryService service) {
    Optional<Scheduling.Role> role = task.scheduling().roleOf(service.name());
    GeneratedState end = role.map(lock::after).orElse(automaton.idle);
    Map<Boolean, GeneratedState> starts = new HashMap<>();
    for (Request.Kind kind : context.requests.kinds(service)) {
      GeneratedState start =
          starts.computeIfAbsent(
              kind != Request.Kind.SEND,
              called -> EntryWriter.write(context, automaton, service, called, end));
      Optional<String> acceptance = context.events.acceptance(task);
      if (kind == Request.Kind.CALL && acceptance.isPresent()) {
        start =
            automaton
                .state(
                    service.name() + "_taken",
                    GeneratedState.Memory.CALLER,
                    service.entry.location())
                .move(acceptance.get() + "(c)!", "", start);
      }
      RequestEvents.Entrance entrance = new RequestEvents.Entrance(service, kind);
      Optional<MeetingWriter> meeting = context.meeting(service);
      if (meeting.isPresent()) {
        meeting.get().take(automaton, entrance, start);
      } else {
        if (role.isPresent()) {
          lock.take(role.get(), context.events.take(entrance), start);
        } else {
          automaton.idle.move(context.events.take(entrance), isRanked() ? FIRST : "", start);
        }
      }
    }
  }

  /** Writes the task, once every task is built. */
  void write(GeneratedSource script) {
    script.section(
        (task.reference() ? "The reference task " : "The task ")
            + task.name()
            + " on "
            + task.processor().text()
            + ".");
    if (context.threads.isFixed(task)) {
      script.comment(
          task.processor().text()
              + " has a core for each of its threads, so nobody waits for it and it is not modelled.");
      script.comment(
          "That may not hold with more threads: to change their number, export again with --set.");
    }
    if (!task.reference()) {
      declareQueues(script);
    }
    for (EntryService service : context.requests.usedOf(task)) {
      context.meeting(service).ifPresent(meeting -> meeting.declare(service, script));
    }
    context.measureSources.working.putAll(
        task.name(), automaton.write(context.threads.members(task), script));
    for (EntryService service : context.requests.usedOf(task)) {
      if (service.entry.arrivalRate() > 0) {
        writeSource(service, script);
      }
    }
  }

  private void declareQueues(GeneratedSource script) {
    List<EntryService> used = context.requests.usedOf(task);
    List<Owner> ranks = new ArrayList<>();
    if (isRanked()) {
      used.forEach(
          service ->
              context.requests.kinds(service).forEach(kind -> ranks.add(Owner.of(service.entry))));
    }
    used.stream()
        .map(RequestEvents::server)
        .distinct()
        .forEach(
            server ->
                script.line(
                    context.events.declaration(server) + context.priorities(server, ranks),
                    task.location()));
    lock.declare(script);
    QueueLimit.of(context, task).ifPresent(limit -> limit.declare(script));
  }

  /** Tells whether some requests go before others. */
  private boolean isRanked() {
    return task.scheduling().kind() == Scheduling.Kind.HEAD_OF_LINE
        && task.threads() != LayeredNetwork.INFINITE
        && context.requests.usedOf(task).stream()
                .map(service -> task.scheduling().priorityOf(service.name()))
                .distinct()
                .count()
            > 1;
  }

  private void writeSource(EntryService service, GeneratedSource script) {
    Owner entry = Owner.of(service.entry);
    AutomatonWriter source =
        new AutomatonWriter(context.identifiers.part(entry, "source"), service.entry.location());
    QueueLimit.send(
        context,
        source.idle,
        service,
        "rate " + context.parameters.read(Quantity.of(Kind.ARRIVALS, entry)),
        source.idle);
    script.section("The open arrivals at " + service.name() + ".");
    source.write("1", script);
  }
}
