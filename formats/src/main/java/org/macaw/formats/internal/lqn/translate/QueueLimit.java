package org.macaw.formats.internal.lqn.translate;

import java.util.Optional;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Request;

/**
 * Writes the limit on the sends and open arrivals at a task. Each takes a place until its first
 * phase ends, and one that finds no place is lost.
 */
final class QueueLimit {

  private final TranslationContext context;
  private final LayeredNetwork.Task task;
  private final String length;
  private final String taken;

  private QueueLimit(TranslationContext context, LayeredNetwork.Task task) {
    this.context = context;
    this.task = task;
    length = context.parameters.read(Quantity.of(Quantity.Kind.QUEUE, Owner.of(task)));
    taken = context.identifiers.part(Owner.of(task), "places");
  }

  /** Returns the limit of a task, if it has one and takes such requests. */
  static Optional<QueueLimit> of(TranslationContext context, LayeredNetwork.Task task) {
    return task.scheduling().queueLength().isPresent()
            && context.requests.usedOf(task).stream()
                .anyMatch(service -> isSentTo(context, service))
        ? Optional.of(new QueueLimit(context, task))
        : Optional.empty();
  }

  static boolean isSentTo(TranslationContext context, EntryService service) {
    return context.requests.kinds(service).contains(Request.Kind.SEND);
  }

  /** Lets a state send to an entry, whatever its task, by transitions with some clauses. */
  static GeneratedState send(
      TranslationContext context,
      GeneratedState from,
      EntryService target,
      String clauses,
      GeneratedState next) {
    String put = context.events.put(new RequestEvents.Entrance(target, Request.Kind.SEND));
    QueueLimit limit = of(context, target.task).orElse(null);
    if (limit == null) {
      return from.move(put, clauses, next);
    }
    String guard = (clauses + "  when " + limit.taken).strip();
    return from.move(
            put, "%s < %s  do %3$s = %3$s + 1".formatted(guard, limit.length, limit.taken), next)
        .move(limit.lost(target) + "!", guard + " == " + limit.length, next);
  }

  /** Returns the event by which a request to an entry is lost. */
  String lost(EntryService service) {
    return context.identifiers.part(Owner.of(service.entry), "lost");
  }

  /** Lets a state give up a request's place. */
  GeneratedState free(GeneratedState state, GeneratedState next) {
    return state.move("", "priority 1  do %1$s = %1$s - 1".formatted(taken), next);
  }

  void declare(GeneratedSource script) {
    script.line("var " + taken + " : 0.." + length, task.location());
  }
}
