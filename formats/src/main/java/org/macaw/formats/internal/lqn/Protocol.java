package org.macaw.formats.internal.lqn;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.List;
import java.util.Optional;
import org.macaw.formats.internal.lqn.Quantity.Owner;

/** The events by which tasks ask each other. A request is its caller, or 0, and a number. */
final class Protocol {
  /** One way into an entry. Its place in the list of its task is the request's number. */
  record Door(Service service, Request.Kind kind) {}

  private final Requests requests;
  private final Identifiers identifiers;
  private final ListMultimap<String, Door> doors = ArrayListMultimap.create();

  Protocol(Requests requests, Identifiers identifiers) {
    this.requests = requests;
    this.identifiers = identifiers;
    for (Layers.Task task : requests.layers.tasks()) {
      for (Service service : requests.usedOf(task)) {
        requests.kinds(service).forEach(kind -> doors.put(task.name(), new Door(service, kind)));
      }
    }
  }

  List<Door> doors(Layers.Task task) {
    return doors.get(task.name());
  }

  /** Declares the queue of a task or a processor. */
  String declaration(Owner server) {
    return "queue %s : %s(c, n) -> %s(c, n)".formatted(queue(server), put(server), take(server));
  }

  String queue(Owner server) {
    return identifiers.part(server, "queue");
  }

  String put(Owner server) {
    return identifiers.part(server, "request");
  }

  /** Returns the sending of a request. */
  String put(Door door) {
    String caller =
        switch (door.kind) {
          case CALL -> "self";
          case FORWARD -> "c";
          case SEND -> "0";
        };
    return put(Owner.of(door.service.task)) + arguments(caller, door) + "!";
  }

  String take(Owner server) {
    return identifiers.part(server, "take");
  }

  /** Returns the taking of a request by a thread. */
  String take(Door door) {
    String caller = door.kind == Request.Kind.SEND ? "0" : "c";
    return take(Owner.of(door.service.task)) + arguments(caller, door) + "!";
  }

  /**
   * Returns the event by which a task tells a caller that its wait is over. There is none if every
   * request has a caller, which can then listen to its taking.
   */
  Optional<String> acceptance(Layers.Task task) {
    return doors(task).stream().allMatch(door -> door.kind == Request.Kind.CALL)
        ? Optional.empty()
        : Optional.of(identifiers.part(Owner.of(task), "accept"));
  }

  /** Returns how a caller hears that its wait is over. */
  String accepted(Door door) {
    return acceptance(door.service.task)
        .map(event -> event + "(self)?")
        .orElseGet(() -> take(Owner.of(door.service.task)) + arguments("self", door) + "?");
  }

  String reply(Service service) {
    return identifiers.part(Owner.of(service.entry), "reply");
  }

  /** Returns the event that counts the requests to an entry that its replies do not count. */
  String done(Service service) {
    return identifiers.part(Owner.of(service.entry), "done");
  }

  /** Returns the replies that may end a call to an entry. */
  List<String> replies(Service called) {
    return requests.handlers(called).stream()
        .filter(handler -> handler.replyProbability() > 0)
        .map(this::reply)
        .toList();
  }

  private String arguments(String caller, Door door) {
    return "(" + caller + ", " + (doors(door.service.task).indexOf(door) + 1) + ")";
  }
}
