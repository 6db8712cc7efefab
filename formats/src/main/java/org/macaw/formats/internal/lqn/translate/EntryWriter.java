package org.macaw.formats.internal.lqn.translate;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.ControlFlow;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.Request;

/** Writes what a thread does for one request to an entry. */
final class EntryWriter {
  /** A flow is written once for each state that follows its end. */
  private final Map<GeneratedState, IdentityHashMap<ControlFlow, GeneratedState>> written =
      new HashMap<>();

  private final TranslationContext context;
  private final AutomatonWriter automaton;
  private final EntryService service;

  /** Present if the request has a place in a finite queue. */
  private @Nullable QueueLimit limit;

  /** Present if the automaton is that of the branches of an and-fork. */
  private final @Nullable BranchWriter branches;

  private EntryWriter(
      TranslationContext context,
      AutomatonWriter automaton,
      EntryService service,
      @Nullable BranchWriter branches) {
    this.branches = branches;
    this.context = context;
    this.automaton = automaton;
    this.service = service;
  }

  /** Returns the first state, for a request whose caller waits or for one without a caller. */
  static GeneratedState write(
      TranslationContext context,
      AutomatonWriter automaton,
      EntryService service,
      boolean called,
      GeneratedState next) {
    EntryWriter writer = new EntryWriter(context, automaton, service, null);
    writer.limit = called ? null : QueueLimit.of(context, service.task).orElse(null);
    GeneratedState end = next;
    String counted;
    if (called && service.forwards().isEmpty()) {
      counted = context.events.reply(service);
    } else {
      counted = context.events.done(service);
      end = writer.state("end", GeneratedState.Memory.NOTHING).move(counted + "!", "", next);
    }
    context.measureSources.served.put(service, "rate(" + counted + ")");
    Optional<MeetingWriter> meeting = context.meeting(service);
    if (called && meeting.isPresent()) {
      return meeting
          .get()
          .hold(
              automaton,
              service,
              holder -> new EntryWriter(context, holder, service, null).answer(holder.idle),
              writer.first(service.flow, GeneratedState.Memory.NOTHING, end));
    }
    return writer.first(
        service.flow, called ? GeneratedState.Memory.CALLER : GeneratedState.Memory.NOTHING, end);
  }

  private GeneratedState first(ControlFlow flow, GeneratedState.Memory memory, GeneratedState end) {
    IdentityHashMap<ControlFlow, GeneratedState> known =
        written.computeIfAbsent(end, absent -> new IdentityHashMap<>());
    GeneratedState state = known.get(flow);
    if (state == null) {
      state = build(flow, memory, end);
      known.put(flow, state);
    }
    return state;
  }

  private GeneratedState build(ControlFlow flow, GeneratedState.Memory memory, GeneratedState end) {
    if (flow instanceof ControlFlow.Run run) {
      GeneratedState next = state("continue", memory);
      GeneratedState first =
          new StepWriter(context, automaton, service, run.step()).write(memory, next);
      GeneratedState rest = first(run.next(), memory, end);
      next.move(
          "",
          "",
          context
              .meeting(service)
              .map(meeting -> meeting.replies(automaton, run.step().label(), memory, rest))
              .orElse(rest));
      return first;
    } else if (flow instanceof ControlFlow.Meet meet) {
      MeetingWriter meeting = context.meeting(service).orElseThrow();
      GeneratedState next =
          new EntryWriter(context, automaton, meeting.lead(), branches)
              .first(meet.next(), memory, end);
      return meeting.arrive(automaton, service.name(), next, end, memory);
    } else if (flow instanceof ControlFlow.Parallel parallel) {
      return inParallel(parallel, memory, end);
    } else if (branches != null && flow instanceof ControlFlow.Split split) {
      return branches.split(
          split.branches().stream().map(branch -> first(branch, memory, end)).toList());
    } else if (branches != null && flow instanceof ControlFlow.Join join) {
      return branches.join(join, first(join.next(), memory, end));
    } else if (branches != null && flow instanceof ControlFlow.Reply reply) {
      return branches.reply(first(reply.next(), memory, end));
    } else if (flow instanceof ControlFlow.Reply reply) {
      GeneratedState next = first(reply.next(), GeneratedState.Memory.NOTHING, end);
      return endOfPhase(memory, next);
    } else if (flow instanceof ControlFlow.Fork fork) {
      GeneratedState choice = state("fork", memory);
      for (ControlFlow.Way way : fork.ways()) {
        choice.move("", weight(way.weight(), fork.ways().size()), first(way.flow(), memory, end));
      }
      return choice;
    } else if (flow instanceof ControlFlow.Repeat repeat) {
      GeneratedState choice = state("loop", memory);
      int ways = repeat.ways().size() + 1;
      for (ControlFlow.Way way : repeat.ways()) {
        choice.move("", weight(way.weight(), ways), first(way.flow(), memory, choice));
      }
      return choice.move("", weight(1, ways), first(repeat.next(), memory, end));
    }
    return end;
  }

  private GeneratedState inParallel(
      ControlFlow.Parallel parallel, GeneratedState.Memory memory, GeneratedState end) {
    BranchWriter fork =
        new BranchWriter(
            context.identifiers, automaton, parallel.width(), service.entry.location());
    context.measureSources.branches.put(service.task.name(), fork.branches.name);
    GeneratedState first =
        new EntryWriter(context, fork.branches, service, fork)
            .first(parallel.first(), GeneratedState.Memory.CALLER, fork.end);
    GeneratedState waiting = forked(fork, parallel.phase(), memory);
    GeneratedState last = waiting;
    if (parallel.replies()) {
      last = forked(fork, 2, GeneratedState.Memory.NOTHING);
      fork.onReply(waiting, endOfPhase(memory, last));
    }
    GeneratedState next = first(parallel.next(), last.memory, end);
    fork.onLastEnd(last, next);
    if (parallel.replies() && service.meeting.isPresent()) {
      // The reply may follow the join, and so fall to the request that comes last.
      fork.onLastEnd(waiting, next);
    }
    return fork.start(first, waiting);
  }

  private GeneratedState forked(BranchWriter fork, int phase, GeneratedState.Memory memory) {
    GeneratedState waiting = state(phase + "_forked", memory);
    fork.count(waiting);
    context.measureSources.hold(new MeasureSources.Phase(service, phase), automaton, waiting);
    return waiting;
  }

  private GeneratedState endOfPhase(GeneratedState.Memory memory, GeneratedState next) {
    if (memory.caller()) {
      return answer(next);
    }
    return limit == null ? next : limit.free(state("leave", memory), next);
  }

  private GeneratedState answer(GeneratedState next) {
    GeneratedState choice = state("answer", GeneratedState.Memory.CALLER);
    double replying = service.replyProbability();
    int ways = service.forwards().size() + (replying > 0 ? 1 : 0);
    for (Request forward : context.requests.from(service, Request.Kind.FORWARD)) {
      String put = context.events.put(new RequestEvents.Entrance(forward.to(), forward.kind()));
      choice.move(put, weight(forward.mean(), ways), next);
    }
    return replying > 0
        ? choice.move(context.events.reply(service) + "(c)!", weight(replying, ways), next)
        : choice;
  }

  private static String weight(double weight, int ways) {
    return ways == 1 ? "" : "weight " + Wording.number(weight);
  }

  private GeneratedState state(String role, GeneratedState.Memory memory) {
    return automaton.state(service.name() + "_" + role, memory, service.entry.location());
  }
}
