package org.macaw.formats.internal.lqn.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** An entry with its task, processor and control flow. It is compared by identity. */
public final class EntryService {
  public final LayeredNetwork.Entry entry;
  public final LayeredNetwork.Task task;
  public final LayeredNetwork.Processor processor;
  public final ControlFlow flow;

  /** Whether the file says where the reply leaves. */
  public final boolean namesReply;

  /** How often one request runs each step, on average. */
  public final Map<ControlFlow.Step, Double> visits;

  /** A bound on the steps of one request that run at once, which is 1 without an and-fork. */
  public final long width;

  /** The and-join at which its requests wait for those to other entries, if any. */
  public final Optional<Meeting> meeting;

  EntryService(
      LayeredNetwork.Entry entry,
      LayeredNetwork.Task task,
      ActivityGraph activities,
      LayeredNetwork.Processor processor) {
    this.entry = entry;
    this.task = task;
    this.processor = processor;
    meeting = activities.meeting(entry);
    flow = ControlFlowBuilder.of(task, activities, entry);
    namesReply = !entry.phases().isEmpty() || !activities.replying(entry).isEmpty();
    visits = visits(flow, new IdentityHashMap<>());
    width = width(flow, new IdentityHashMap<>());
  }

  public String name() {
    return entry.name();
  }

  public boolean worksAfterReply() {
    return visits.keySet().stream().anyMatch(step -> step.phase() > 1 && step.takesTime());
  }

  /** Returns the forwards that ever happen. */
  public List<LayeredNetwork.Forward> forwards() {
    return entry.forwards().stream().filter(forward -> forward.probability() > 0).toList();
  }

  /** Returns the chance that the entry replies itself, without a remainder left by rounding. */
  public double replyProbability() {
    BigDecimal left = BigDecimal.ONE;
    for (LayeredNetwork.Forward forward : forwards()) {
      left = left.subtract(BigDecimal.valueOf(forward.probability()));
    }
    return Math.max(0, left.doubleValue());
  }

  /** Returns the mean of a number summed over the steps that one request runs. */
  public double total(ToDoubleFunction<ControlFlow.Step> amount) {
    return visits.entrySet().stream()
        .mapToDouble(visit -> visit.getValue() * amount.applyAsDouble(visit.getKey()))
        .sum();
  }

  /** Returns the processor time of one request. */
  public double demand() {
    return total(step -> step.work().demand()) / processor.speed();
  }

  /** Returns the flows that come next, each with the mean number of times that it runs. */
  private static List<ControlFlow.Way> onward(ControlFlow flow) {
    List<ControlFlow.Way> onward = new ArrayList<>();
    if (flow instanceof ControlFlow.Run run) {
      onward.add(new ControlFlow.Way(1, run.next()));
    } else if (flow instanceof ControlFlow.Reply reply) {
      onward.add(new ControlFlow.Way(1, reply.next()));
    } else if (flow instanceof ControlFlow.Fork fork) {
      onward.addAll(fork.ways());
    } else if (flow instanceof ControlFlow.Repeat repeat) {
      onward.addAll(repeat.ways());
      onward.add(new ControlFlow.Way(1, repeat.next()));
    } else if (flow instanceof ControlFlow.Parallel parallel) {
      onward.add(new ControlFlow.Way(1, parallel.first()));
      onward.add(new ControlFlow.Way(1, parallel.next()));
    } else if (flow instanceof ControlFlow.Split split) {
      split.branches().forEach(branch -> onward.add(new ControlFlow.Way(1, branch)));
    } else if (flow instanceof ControlFlow.Meet meet) {
      onward.add(new ControlFlow.Way(meet.leads() ? 1 : 0, meet.next()));
    } else if (flow instanceof ControlFlow.Join join) {
      onward.add(new ControlFlow.Way(join.share(), join.next()));
    }
    return onward;
  }

  private static long width(ControlFlow flow, IdentityHashMap<ControlFlow, Long> known) {
    Long width = known.get(flow);
    if (width == null) {
      width = 1L;
      for (ControlFlow.Way way : onward(flow)) {
        width = Math.max(width, width(way.flow(), known));
      }
      if (flow instanceof ControlFlow.Parallel parallel) {
        width = Math.min(LayeredNetwork.INFINITE, width * parallel.width());
      }
      known.put(flow, width);
    }
    return width;
  }

  private static Map<ControlFlow.Step, Double> visits(
      ControlFlow flow, IdentityHashMap<ControlFlow, Map<ControlFlow.Step, Double>> known) {
    Map<ControlFlow.Step, Double> found = known.get(flow);
    if (found != null) {
      return found;
    }
    Map<ControlFlow.Step, Double> visits = new LinkedHashMap<>();
    if (flow instanceof ControlFlow.Run run) {
      visits.put(run.step(), 1.0);
    }
    for (ControlFlow.Way way : onward(flow)) {
      visits(way.flow(), known)
          .forEach((step, count) -> visits.merge(step, way.weight() * count, Double::sum));
    }
    visits.values().removeIf(count -> count == 0);
    known.put(flow, visits);
    return visits;
  }
}
