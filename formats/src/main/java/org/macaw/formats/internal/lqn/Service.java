package org.macaw.formats.internal.lqn;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** An entry with all that is known of it alone. Each exists once, and is compared by identity. */
final class Service {
  final Layers.Entry entry;
  final Layers.Task task;
  final Layers.Processor processor;
  final Flow flow;

  /** Whether the file says where the reply leaves. */
  final boolean namesReply;

  /** How often one request runs each step, on average. */
  final Map<Flow.Step, Double> visits;

  Service(Layers.Entry entry, Layers.Task task, Activities activities, Layers.Processor processor) {
    this.entry = entry;
    this.task = task;
    this.processor = processor;
    flow = Flows.of(task, activities, entry);
    namesReply = !entry.phases().isEmpty() || !activities.replying(entry).isEmpty();
    visits = visits(flow, new IdentityHashMap<>());
  }

  String name() {
    return entry.name();
  }

  boolean worksAfterReply() {
    return visits.keySet().stream().anyMatch(step -> step.phase() > 1 && step.takesTime());
  }

  /** Returns the forwards that ever happen. */
  List<Layers.Forward> forwards() {
    return entry.forwards().stream().filter(forward -> forward.probability() > 0).toList();
  }

  /** Returns the chance that the entry replies itself, without a remainder left by rounding. */
  double replyProbability() {
    BigDecimal left = BigDecimal.ONE;
    for (Layers.Forward forward : forwards()) {
      left = left.subtract(BigDecimal.valueOf(forward.probability()));
    }
    return Math.max(0, left.doubleValue());
  }

  /** Returns the mean of a number summed over the steps that one request runs. */
  double total(ToDoubleFunction<Flow.Step> amount) {
    return visits.entrySet().stream()
        .mapToDouble(visit -> visit.getValue() * amount.applyAsDouble(visit.getKey()))
        .sum();
  }

  /** Returns the processor time of one request. */
  double demand() {
    return total(step -> step.work().demand()) / processor.speed();
  }

  private static Map<Flow.Step, Double> visits(
      Flow flow, IdentityHashMap<Flow, Map<Flow.Step, Double>> known) {
    Map<Flow.Step, Double> found = known.get(flow);
    if (found != null) {
      return found;
    }
    Map<Flow.Step, Double> visits = new LinkedHashMap<>();
    List<Flow.Way> onward = new ArrayList<>();
    if (flow instanceof Flow.Run run) {
      visits.put(run.step(), 1.0);
      onward.add(new Flow.Way(1, run.next()));
    } else if (flow instanceof Flow.Reply reply) {
      onward.add(new Flow.Way(1, reply.next()));
    } else if (flow instanceof Flow.Fork fork) {
      onward.addAll(fork.ways());
    } else if (flow instanceof Flow.Repeat repeat) {
      onward.addAll(repeat.ways());
      onward.add(new Flow.Way(1, repeat.next()));
    }
    for (Flow.Way way : onward) {
      visits(way.flow(), known)
          .forEach((step, count) -> visits.merge(step, way.weight() * count, Double::sum));
    }
    known.put(flow, visits);
    return visits;
  }
}
