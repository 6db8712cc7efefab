package org.macaw.formats.internal.lqn;

import org.macaw.formats.internal.lqn.Quantity.Kind;
import org.macaw.formats.internal.lqn.Quantity.Owner;

/** Writes one phase or activity: its think time, and then slices with calls between them. */
final class StepWriter {
  private final Workshop shop;
  private final Machine machine;
  private final Service service;
  private final Flow.Step step;
  private final String name;

  StepWriter(Workshop shop, Machine machine, Service service, Flow.Step step) {
    this.shop = shop;
    this.machine = machine;
    this.service = service;
    this.step = step;
    name = step.owner().name() + "_" + step.label();
  }

  /** Returns the first state of the step. */
  State write(State.Memory memory, State next) {
    State work =
        step.work().deterministic() || step.calls().isEmpty()
            ? inOrder(memory, next)
            : byChance(memory, next);
    if (step.work().thinkTime() == 0) {
      return work;
    }
    String think = shop.parameters.read(step.quantity(Kind.THINK));
    return holding(state("think", memory).move("", "after " + think, work));
  }

  private State byChance(State.Memory memory, State next) {
    State choice = state("choose", memory);
    State slice = slice(memory, choice);
    for (Layers.Call call : step.calls()) {
      choice.move("", "weight " + mean(call), request(call, memory, slice));
    }
    choice.move("", "weight 1", next);
    return slice;
  }

  private State inOrder(State.Memory memory, State next) {
    State first = state("begin", memory);
    State last = first;
    for (Layers.Call call : step.calls()) {
      State done = state("proceed", memory);
      if (call.mean() == 1) {
        last.move("", "", slice(memory, request(call, memory, done)));
      } else {
        State.Memory counting = memory.counting();
        State check = state("repeat", counting);
        State round = slice(counting, request(call, counting, check));
        check.move("", "when n < " + mean(call), round, "n + 1");
        check.move("", "when n == " + mean(call), done);
        last.move("", "", round, "1");
      }
      last = done;
    }
    last.move("", "", slice(memory, next));
    return first;
  }

  private String mean(Layers.Call call) {
    return shop.mean(step, call);
  }

  private State slice(State.Memory memory, State next) {
    if (step.work().demand() == 0) {
      return next;
    }
    String spread =
        step.work().scv() == 1 ? "" : " scv " + shop.parameters.read(step.quantity(Kind.SCV));
    Host.Slice slice = new Host.Slice(name, sliceMean(), spread, step.work().location());
    Host.Passage passage = shop.host(service.processor).run(slice, machine, memory, next);
    holding(passage.lasting());
    return passage.first();
  }

  private String sliceMean() {
    String demand = shop.parameters.read(step.quantity(Kind.DEMAND));
    String mean = demand;
    if (!step.calls().isEmpty()) {
      mean += " / (1 + " + Formulas.sum(step.calls().stream().map(this::mean).toList()) + ")";
    }
    if (service.processor.speed() != 1) {
      mean += " / " + shop.parameters.read(Quantity.of(Kind.SPEED, Owner.of(service.processor)));
    }
    return mean.equals(demand)
        ? demand
        : shop.parameters.derive(
            shop.identifiers.part(step.owner(), step.label() + "_slice"), mean);
  }

  private State request(Layers.Call call, State.Memory memory, State next) {
    Service target = shop.requests.service(call.entry().text());
    if (!call.synchronous()) {
      String send = shop.protocol.put(new Protocol.Door(target, Request.Kind.SEND));
      return state("sends_" + target.name(), memory).move(send, "", next);
    }
    Protocol.Door door = new Protocol.Door(target, Request.Kind.CALL);
    State served = holding(state("in_" + target.name(), memory));
    shop.protocol.replies(target).forEach(reply -> served.move(reply + "(self)?", "", next));
    State queued = holding(state("awaits_" + target.name(), memory));
    queued.move(shop.protocol.accepted(door), "", served);
    shop.tally.queued.put(new Tally.Site(service, step.label(), target), machine.count(queued));
    return state("calls_" + target.name(), memory).move(shop.protocol.put(door), "", queued);
  }

  private State holding(State state) {
    shop.tally.busy.put(new Tally.Phase(service, step.phase()), machine.count(state));
    return state;
  }

  private State state(String role, State.Memory memory) {
    return machine.state(name + "_" + role, memory, step.work().location());
  }
}
