package org.macaw.formats.internal.lqn.translate;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Meeting;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Request;
import org.macaw.formats.internal.lqn.translate.GeneratedState.Memory;

/**
 * Writes an and-join across the entries of a task with one thread. A request that is early waits at
 * the join without the thread, so the caller is held by an automaton of its entry. Meanwhile, the
 * thread sets further requests to that entry aside.
 */
final class MeetingWriter {
  private final TranslationContext context;
  private final Meeting meeting;

  MeetingWriter(TranslationContext context, Meeting meeting) {
    this.context = context;
    this.meeting = meeting;
  }

  /** Returns the entry for which the activities after the join count. */
  EntryService lead() {
    return context.requests.service(meeting.entries().get(0));
  }

  /** Returns the variable that is 1 while a request to an entry waits at the join. */
  String waits(String entry) {
    return name(entry, "waits");
  }

  /** Returns the queue of the requests to an entry that have been set aside. */
  String aside(String entry) {
    return name(entry, "aside");
  }

  private String name(String entry, String role) {
    return context.identifiers.part(Owner.of(context.requests.service(entry).entry), role);
  }

  void declare(EntryService service, GeneratedSource script) {
    String entry = service.name();
    script.line("var " + waits(entry) + " : 0..1", meeting.join().location());
    script.line(
        "queue %s : %s(c, n) -> %s(c, n)"
            .formatted(aside(entry), name(entry, "defer"), name(entry, "resume")),
        meeting.join().location());
  }

  /** Lets an idle thread start a request, unless another to its entry still waits at the join. */
  void take(AutomatonWriter thread, RequestEvents.Entrance entrance, GeneratedState start) {
    String entry = entrance.service().name();
    String take = context.events.take(entrance);
    String arguments = take.substring(take.indexOf('('));
    Memory memory = entrance.kind() == Request.Kind.SEND ? Memory.NOTHING : Memory.CALLER;
    GeneratedState early =
        state(thread, entry + "_early", memory)
            .move(name(entry, "defer") + arguments, "", thread.idle);
    // A request that was set aside is older than all in the queue.
    thread
        .idle
        .move(
            name(entry, "resume") + arguments, "when " + waits(entry) + " == 0  priority 1", start)
        .move(take, "when " + waits(entry) + " == 0", start)
        .move(take, "when " + waits(entry) + " == 1", early);
  }

  /**
   * Returns the state in which the thread hands over its caller.
   *
   * @param answer gives the state in which the holder answers, and from which it then is idle
   */
  GeneratedState hold(
      AutomatonWriter thread,
      EntryService service,
      Function<AutomatonWriter, GeneratedState> answer,
      GeneratedState next) {
    String entry = service.name();
    AutomatonWriter holder =
        thread.helpers(
            name(entry, "holder"), "holds the caller of " + entry, 1, meeting.join().location());
    GeneratedState holding = state(holder, "holding", Memory.CALLER);
    holder.idle.move(name(entry, "hold") + "(c)?", "", holding);
    holding.move(name(entry, "answer") + "?", "", answer.apply(holder));
    if (context.requests.kinds(service).contains(Request.Kind.SEND)) {
      holder.idle.move(name(entry, "answer") + "?", "", holder.idle);
    }
    return state(thread, entry + "_hold", Memory.CALLER)
        .move(name(entry, "hold") + "(c)!", "", next);
  }

  /** Returns the state from which the callers that an activity replies to are answered. */
  GeneratedState replies(
      AutomatonWriter automaton, String activity, Memory memory, GeneratedState next) {
    GeneratedState state = next;
    for (LayeredNetwork.Binding reply : lead().task.graph().replies()) {
      String entry = reply.entry().text();
      if (reply.activity().text().equals(activity)
          && meeting.entries().contains(entry)
          && context.requests.hasCallers(context.requests.service(entry))) {
        state =
            state(automaton, entry + "_answer", memory)
                .move(name(entry, "answer") + "!", "", state);
      }
    }
    return state;
  }

  /** Returns the state of a request at the join. The last to come goes on, and the others end. */
  GeneratedState arrive(
      AutomatonWriter automaton,
      String entry,
      GeneratedState next,
      GeneratedState end,
      Memory memory) {
    List<String> others =
        meeting.entries().stream().filter(other -> !other.equals(entry)).map(this::waits).toList();
    String waiting = "when " + String.join(" + ", others);
    String reset = others.stream().map(other -> other + " = 0").collect(Collectors.joining(", "));
    return state(automaton, entry + "_join", memory)
        .move("", waiting + " == " + others.size() + "  do " + reset, next)
        .move("", waiting + " < " + others.size() + "  do " + waits(entry) + " = 1", end);
  }

  private GeneratedState state(AutomatonWriter automaton, String name, Memory memory) {
    return automaton.state(name, memory, meeting.join().location());
  }
}
