package org.macaw.formats.internal.lqn;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.macaw.automata.internal.text.Wording;

/** Writes what a thread does for one request to an entry. */
final class EntryWriter {
  /** A flow is written once for each state that follows its end. */
  private final Map<State, IdentityHashMap<Flow, State>> written = new HashMap<>();

  private final Workshop shop;
  private final Machine machine;
  private final Service service;

  private EntryWriter(Workshop shop, Machine machine, Service service) {
    this.shop = shop;
    this.machine = machine;
    this.service = service;
  }

  /** Returns the first state, for a request whose caller waits or for one without a caller. */
  static State write(Workshop shop, Machine machine, Service service, boolean called, State next) {
    EntryWriter writer = new EntryWriter(shop, machine, service);
    State end = next;
    String counted;
    if (called && service.forwards().isEmpty()) {
      counted = shop.protocol.reply(service);
    } else {
      counted = shop.protocol.done(service);
      end = writer.state("end", State.Memory.NOTHING).move(counted + "!", "", next);
    }
    shop.tally.served.put(service, "rate(" + counted + ")");
    return writer.first(service.flow, called ? State.Memory.CALLER : State.Memory.NOTHING, end);
  }

  private State first(Flow flow, State.Memory memory, State end) {
    IdentityHashMap<Flow, State> known =
        written.computeIfAbsent(end, absent -> new IdentityHashMap<>());
    State state = known.get(flow);
    if (state == null) {
      state = build(flow, memory, end);
      known.put(flow, state);
    }
    return state;
  }

  private State build(Flow flow, State.Memory memory, State end) {
    if (flow instanceof Flow.Run run) {
      State next = state("continue", memory);
      State first = new StepWriter(shop, machine, service, run.step()).write(memory, next);
      next.move("", "", first(run.next(), memory, end));
      return first;
    } else if (flow instanceof Flow.Reply reply) {
      State next = first(reply.next(), State.Memory.NOTHING, end);
      return memory.caller() ? answer(next) : next;
    } else if (flow instanceof Flow.Fork fork) {
      State choice = state("fork", memory);
      for (Flow.Way way : fork.ways()) {
        choice.move("", weight(way.weight(), fork.ways().size()), first(way.flow(), memory, end));
      }
      return choice;
    } else if (flow instanceof Flow.Repeat repeat) {
      State choice = state("loop", memory);
      int ways = repeat.ways().size() + 1;
      for (Flow.Way way : repeat.ways()) {
        choice.move("", weight(way.weight(), ways), first(way.flow(), memory, choice));
      }
      return choice.move("", weight(1, ways), first(repeat.next(), memory, end));
    }
    return end;
  }

  private State answer(State next) {
    State choice = state("answer", State.Memory.CALLER);
    double replying = service.replyProbability();
    int ways = service.forwards().size() + (replying > 0 ? 1 : 0);
    for (Request forward : shop.requests.from(service, Request.Kind.FORWARD)) {
      String put = shop.protocol.put(new Protocol.Door(forward.to(), forward.kind()));
      choice.move(put, weight(forward.mean(), ways), next);
    }
    return replying > 0
        ? choice.move(shop.protocol.reply(service) + "(c)!", weight(replying, ways), next)
        : choice;
  }

  private static String weight(double weight, int ways) {
    return ways == 1 ? "" : "weight " + Wording.number(weight);
  }

  private State state(String role, State.Memory memory) {
    return machine.state(service.name() + "_" + role, memory, service.entry.location());
  }
}
