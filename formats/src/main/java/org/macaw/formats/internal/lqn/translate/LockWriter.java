package org.macaw.formats.internal.lqn.translate;

import java.util.EnumMap;
import java.util.Map;
import org.macaw.automata.internal.text.Limits;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Scheduling;
import org.macaw.formats.internal.lqn.model.Scheduling.Role;

/**
 * Writes a semaphore or a read-write lock. Each thread is a token. It serves the entry that takes
 * the lock, is then held, and is free again once it has served the entry that frees the lock.
 *
 * <p>A read-write lock has one more token, for writers. Readers are admitted whenever no writer
 * waits or writes, and a writer waits for all that have been admitted. The other side may enter as
 * soon as the request that frees the lock is taken.
 */
final class LockWriter {

  private final TranslationContext context;
  private final LayeredNetwork.Task task;
  private final Scheduling scheduling;
  private final AutomatonWriter automaton;
  private final Map<Role, GeneratedState> before = new EnumMap<>(Role.class);

  LockWriter(TranslationContext context, LayeredNetwork.Task task, AutomatonWriter automaton) {
    this.context = context;
    this.task = task;
    this.automaton = automaton;
    scheduling = task.scheduling();
  }

  /** Returns the state of a token that has served an entry. */
  GeneratedState after(Role role) {
    return before(role.counterpart());
  }

  /** Lets a token take a request, by an event, and go on to the first state of its entry. */
  void take(Role role, String event, GeneratedState start) {
    String reading = variable(context, task, "reading");
    String writing = variable(context, task, "writing");
    String admitted = variable(context, task, "admitted");
    String clauses =
        switch (role) {
          case READ_LOCK ->
              "when %1$s > 0  do %1$s = %1$s - 1, %2$s = %2$s + 1".formatted(admitted, reading);
          case WRITE_LOCK -> "when %s + %s == 0  do %s = 1".formatted(admitted, reading, writing);
          case READ_UNLOCK -> "do %1$s = %1$s - 1".formatted(reading);
          case WRITE_UNLOCK -> "do " + writing + " = 0";
          default -> "";
        };
    before(role).move(event, clauses, start);
  }

  /** Declares what the tokens need, and says where they start. */
  void declare(GeneratedSource script) {
    if (scheduling.kind() == Scheduling.Kind.READ_WRITE_LOCK) {
      script.line(
          "var " + variable(context, task, "admitted") + " : 0.." + Limits.MEMBERS,
          task.location());
      script.line(
          "var " + variable(context, task, "reading") + " : 0.." + context.threads.members(task),
          task.location());
      script.line("var " + variable(context, task, "writing") + " : 0..1", task.location());
      writeGate(script);
    }
    if (before.containsKey(Role.WRITE_LOCK)) {
      automaton.initial(before(Role.WRITE_LOCK), "1");
    } else if (scheduling.freeTokens().isPresent()) {
      String free = context.parameters.read(Quantity.of(Quantity.Kind.TOKENS, Owner.of(task)));
      automaton.initial(before(Role.SIGNAL), context.threads.members(task) + " - " + free);
    }
  }

  /** Returns a formula for the share of a lock that is held. A writer holds all of it. */
  static String utilization(TranslationContext context, LayeredNetwork.Task task) {
    String tokens = context.threads.multiplicity(task);
    return task.scheduling().kind() == Scheduling.Kind.SEMAPHORE
        ? "1 - mean(count(" + context.automaton(task) + ".idle)) / " + tokens
        : "mean(%s) / %s + mean(%s)"
            .formatted(
                variable(context, task, "reading"), tokens, variable(context, task, "writing"));
  }

  private GeneratedState before(Role role) {
    if (!role.releases()
        && !(role == Role.WRITE_LOCK && context.threads.serves(task, Role.READ_LOCK))) {
      return automaton.idle;
    }
    return before.computeIfAbsent(
        role,
        absent ->
            automaton.resting(
                scheduling.entryOf(role) + (role.releases() ? "_due" : "_idle"), task.location()));
  }

  /** Writes the automaton that admits all waiting readers at once. */
  private void writeGate(GeneratedSource script) {
    String admitted = variable(context, task, "admitted");
    String readers = waiting(Role.READ_LOCK);
    AutomatonWriter gate = new AutomatonWriter(variable(context, task, "gate"), task.location());
    gate.idle.move(
        "",
        "when %s < %s and %s + %s == 0  priority 1  do %1$s = %2$s"
            .formatted(
                admitted, readers, waiting(Role.WRITE_LOCK), variable(context, task, "writing")),
        gate.idle);
    gate.write("1", script);
  }

  private String waiting(Role role) {
    EntryService service = context.requests.service(scheduling.entryOf(role));
    return context.threads.serves(task, role)
        ? "count(" + context.events.queue(RequestEvents.server(service)) + ")"
        : "0";
  }

  private static String variable(
      TranslationContext context, LayeredNetwork.Task task, String role) {
    return context.identifiers.part(Owner.of(task), role);
  }
}
