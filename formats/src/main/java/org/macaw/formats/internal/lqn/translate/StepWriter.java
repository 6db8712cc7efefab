package org.macaw.formats.internal.lqn.translate;

import org.macaw.formats.internal.lqn.model.ControlFlow;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.model.Quantity.Kind;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.Request;

/** Writes one phase or activity: its think time, and then slices with calls between them. */
final class StepWriter {
  private final TranslationContext context;
  private final AutomatonWriter automaton;
  private final EntryService service;
  private final ControlFlow.Step step;
  private final String name;

  StepWriter(
      TranslationContext context,
      AutomatonWriter automaton,
      EntryService service,
      ControlFlow.Step step) {
    this.context = context;
    this.automaton = automaton;
    this.service = service;
    this.step = step;
    name = step.owner().name() + "_" + step.label();
  }

  /** Returns the first state of the step. */
  GeneratedState write(GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState work =
        step.work().deterministic() || step.calls().isEmpty()
            ? inOrder(memory, next)
            : byChance(memory, next);
    if (step.work().thinkTime() == 0) {
      return work;
    }
    String think = context.parameters.read(step.quantity(Kind.THINK));
    return holding(state("think", memory).move("", "after " + think, work));
  }

  private GeneratedState byChance(GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState choice = state("choose", memory);
    GeneratedState slice = slice(memory, choice);
    for (LayeredNetwork.Call call : step.calls()) {
      choice.move("", "weight " + mean(call), request(call, memory, slice));
    }
    choice.move("", "weight 1", next);
    return slice;
  }

  private GeneratedState inOrder(GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState first = state("begin", memory);
    GeneratedState last = first;
    for (LayeredNetwork.Call call : step.calls()) {
      GeneratedState done = state("proceed", memory);
      if (call.mean() == 1) {
        last.move("", "", slice(memory, request(call, memory, done)));
      } else {
        GeneratedState.Memory counting = memory.counting();
        GeneratedState check = state("repeat", counting);
        GeneratedState round = slice(counting, request(call, counting, check));
        check.move("", "when n < " + mean(call), round, "n + 1");
        check.move("", "when n == " + mean(call), done);
        last.move("", "", round, "1");
      }
      last = done;
    }
    last.move("", "", slice(memory, next));
    return first;
  }

  private String mean(LayeredNetwork.Call call) {
    return context.mean(step, call);
  }

  private GeneratedState slice(GeneratedState.Memory memory, GeneratedState next) {
    if (step.work().demand() == 0) {
      return next;
    }
    String spread =
        step.work().scv() == 1 ? "" : " scv " + context.parameters.read(step.quantity(Kind.SCV));
    Host.Slice slice =
        new Host.Slice(
            name,
            sliceMean(),
            spread,
            Owner.of(service.task),
            service.task.scheduling().priority(),
            step.work().location());
    Host.Passage passage = context.host(service.processor).run(slice, automaton, memory, next);
    passage.lasting().forEach(this::holding);
    return passage.first();
  }

  private String sliceMean() {
    String demand = context.parameters.read(step.quantity(Kind.DEMAND));
    String mean = demand;
    if (!step.calls().isEmpty()) {
      mean += " / (1 + " + FormulaText.sum(step.calls().stream().map(this::mean).toList()) + ")";
    }
    if (service.processor.speed() != 1) {
      mean += " / " + context.parameters.read(Quantity.of(Kind.SPEED, Owner.of(service.processor)));
    }
    return mean.equals(demand)
        ? demand
        : context.parameters.derive(
            context.identifiers.part(step.owner(), step.label() + "_slice"), mean);
  }

  private GeneratedState request(
      LayeredNetwork.Call call, GeneratedState.Memory memory, GeneratedState next) {
    EntryService target = context.requests.service(call.entry().text());
    if (!call.synchronous()) {
      return QueueLimit.send(context, state("sends_" + target.name(), memory), target, "", next);
    }
    RequestEvents.Entrance entrance = new RequestEvents.Entrance(target, Request.Kind.CALL);
    GeneratedState served = holding(state("in_" + target.name(), memory));
    context.events.replies(target).forEach(reply -> served.move(reply + "(self)?", "", next));
    GeneratedState queued = holding(state("awaits_" + target.name(), memory));
    queued.move(context.events.accepted(entrance), "", served);
    context.measureSources.queued.put(
        new MeasureSources.Site(service, step.label(), target), automaton.count(queued));
    return state("calls_" + target.name(), memory).move(context.events.put(entrance), "", queued);
  }

  private GeneratedState holding(GeneratedState state) {
    context.measureSources.hold(new MeasureSources.Phase(service, step.phase()), automaton, state);
    return state;
  }

  private GeneratedState state(String role, GeneratedState.Memory memory) {
    return automaton.state(name + "_" + role, memory, step.work().location());
  }
}
