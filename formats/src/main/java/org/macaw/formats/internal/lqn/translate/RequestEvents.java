package org.macaw.formats.internal.lqn.translate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Request;

/** The events by which tasks ask each other. A request is its caller, or 0, and a number. */
final class RequestEvents {
  /** An entry and a kind of request to it. Its index within its task is the request's number. */
  record Entrance(EntryService service, Request.Kind kind) {}

  private final CallGraph requests;
  private final Identifiers identifiers;
  private final Map<Entrance, Integer> numbers = new HashMap<>();

  /** The tasks that take requests other than calls, or set some aside. */
  private final Set<String> mixed = new HashSet<>();

  RequestEvents(CallGraph requests, Identifiers identifiers) {
    this.requests = requests;
    this.identifiers = identifiers;
    for (LayeredNetwork.Task task : requests.layers.tasks()) {
      int number = 0;
      for (EntryService service : requests.usedOf(task)) {
        for (Request.Kind kind : requests.kinds(service)) {
          numbers.put(new Entrance(service, kind), ++number);
          if (kind != Request.Kind.CALL || service.meeting.isPresent()) {
            mixed.add(task.name());
          }
        }
      }
    }
  }

  /** Declares the queue of a task or a processor. */
  String declaration(Owner server) {
    return "queue %s : %s(c, n) -> %s(c, n)".formatted(queue(server), put(server), take(server));
  }

  /** Returns the owner of an entry's queue. Each entry of a lock has its own. */
  static Owner server(EntryService service) {
    return service.task.scheduling().isLock() ? Owner.of(service.entry) : Owner.of(service.task);
  }

  String queue(Owner server) {
    return identifiers.part(server, "queue");
  }

  String put(Owner server) {
    return identifiers.part(server, "request");
  }

  /** Returns the sending of a request. */
  String put(Entrance entrance) {
    String caller =
        switch (entrance.kind) {
          case CALL -> "self";
          case FORWARD -> "c";
          case SEND -> "0";
        };
    return put(server(entrance.service)) + arguments(caller, entrance) + "!";
  }

  String take(Owner server) {
    return identifiers.part(server, "take");
  }

  /** Returns the taking of a request by a thread. */
  String take(Entrance entrance) {
    String caller = entrance.kind == Request.Kind.SEND ? "0" : "c";
    return take(server(entrance.service)) + arguments(caller, entrance) + "!";
  }

  /**
   * Returns the event by which a task tells a caller that its wait is over. There is none if every
   * request has a caller, which can then listen to its taking.
   */
  Optional<String> acceptance(LayeredNetwork.Task task) {
    return mixed.contains(task.name())
        ? Optional.of(identifiers.part(Owner.of(task), "accept"))
        : Optional.empty();
  }

  /** Returns how a caller hears that its wait is over. */
  String accepted(Entrance entrance) {
    return acceptance(entrance.service.task)
        .map(event -> event + "(self)?")
        .orElseGet(() -> take(server(entrance.service)) + arguments("self", entrance) + "?");
  }

  String reply(EntryService service) {
    return identifiers.part(Owner.of(service.entry), "reply");
  }

  /** Returns the event that counts the requests to an entry that its replies do not count. */
  String done(EntryService service) {
    return identifiers.part(Owner.of(service.entry), "done");
  }

  /** Returns the replies that may end a call to an entry. */
  List<String> replies(EntryService called) {
    return requests.handlers(called).stream()
        .filter(handler -> handler.replyProbability() > 0)
        .map(this::reply)
        .toList();
  }

  private String arguments(String caller, Entrance entrance) {
    return "(" + caller + ", " + numbers.get(entrance) + ")";
  }
}
