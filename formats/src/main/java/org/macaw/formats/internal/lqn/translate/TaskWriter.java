package org.macaw.formats.internal.lqn.translate;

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

/** Writes a task as an automaton of threads, with its queue and its sources of open arrivals. */
final class TaskWriter {
  private final TranslationContext context;
  private final LayeredNetwork.Task task;
  private final AutomatonWriter automaton;

  /** Builds the states of a task that is used. */
  TaskWriter(TranslationContext context, LayeredNetwork.Task task) {
    this.context = context;
    this.task = task;
    automaton = new AutomatonWriter(context.automaton(task), task.location());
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
    Map<Boolean, GeneratedState> starts = new HashMap<>();
    for (Request.Kind kind : context.requests.kinds(service)) {
      GeneratedState start =
          starts.computeIfAbsent(
              kind != Request.Kind.SEND,
              called -> EntryWriter.write(context, automaton, service, called, automaton.idle));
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
        automaton.idle.move(context.events.take(entrance), "", start);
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
      script.line(context.events.declaration(Owner.of(task)), task.location());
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

  private void writeSource(EntryService service, GeneratedSource script) {
    Owner entry = Owner.of(service.entry);
    AutomatonWriter source =
        new AutomatonWriter(context.identifiers.part(entry, "source"), service.entry.location());
    source.idle.move(
        context.events.put(new RequestEvents.Entrance(service, Request.Kind.SEND)),
        "rate " + context.parameters.read(Quantity.of(Kind.ARRIVALS, entry)),
        source.idle);
    script.section("The open arrivals at " + service.name() + ".");
    source.write("1", script);
  }
}
