package org.macaw.formats.internal.lqn;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.macaw.formats.internal.lqn.Quantity.Kind;
import org.macaw.formats.internal.lqn.Quantity.Owner;

/** Writes a task as an automaton of threads, with its queue and its sources of open arrivals. */
final class TaskWriter {
  private final Workshop shop;
  private final Layers.Task task;
  private final Machine machine;

  /** Builds the states of a task that is used. */
  TaskWriter(Workshop shop, Layers.Task task) {
    this.shop = shop;
    this.task = task;
    machine = new Machine(shop.automaton(task), task.location());
    for (Service service : shop.requests.usedOf(task)) {
      if (task.reference()) {
        cycle(service);
      } else {
        serve(service);
      }
    }
  }

  private void cycle(Service service) {
    String think =
        task.thinkTime() == 0
            ? ""
            : "after " + shop.parameters.read(Quantity.of(Kind.THINK, Owner.of(task)));
    machine.idle.move("", think, EntryWriter.write(shop, machine, service, false, machine.idle));
  }

  private void serve(Service service) {
    Map<Boolean, State> starts = new HashMap<>();
    for (Request.Kind kind : shop.requests.kinds(service)) {
      State start =
          starts.computeIfAbsent(
              kind != Request.Kind.SEND,
              called -> EntryWriter.write(shop, machine, service, called, machine.idle));
      Optional<String> acceptance = shop.protocol.acceptance(task);
      if (kind == Request.Kind.CALL && acceptance.isPresent()) {
        start =
            machine
                .state(service.name() + "_taken", State.Memory.CALLER, service.entry.location())
                .move(acceptance.get() + "(c)!", "", start);
      }
      machine.idle.move(shop.protocol.take(new Protocol.Door(service, kind)), "", start);
    }
  }

  /** Writes the task, once every task is built. */
  void write(Script script) {
    script.section(
        (task.reference() ? "The reference task " : "The task ")
            + task.name()
            + " on "
            + task.processor().text()
            + ".");
    if (shop.threads.isFixed(task)) {
      script.comment(
          task.processor().text()
              + " has a core for each of its threads, so nobody waits for it and it is not modelled.");
      script.comment(
          "That may not hold with more threads: to change their number, export again with --set.");
    }
    if (!task.reference()) {
      script.line(shop.protocol.declaration(Owner.of(task)), task.location());
    }
    machine.write(shop.threads.members(task), script);
    for (Service service : shop.requests.usedOf(task)) {
      if (service.entry.arrivalRate() > 0) {
        writeSource(service, script);
      }
    }
  }

  private void writeSource(Service service, Script script) {
    Owner entry = Owner.of(service.entry);
    Machine source = new Machine(shop.identifiers.part(entry, "source"), service.entry.location());
    source.idle.move(
        shop.protocol.put(new Protocol.Door(service, Request.Kind.SEND)),
        "rate " + shop.parameters.read(Quantity.of(Kind.ARRIVALS, entry)),
        source.idle);
    script.section("The open arrivals at " + service.name() + ".");
    source.write("1", script);
  }
}
