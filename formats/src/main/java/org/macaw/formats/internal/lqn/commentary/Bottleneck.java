package org.macaw.formats.internal.lqn.commentary;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.formats.internal.lqn.model.BlockingGraph;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;

/**
 * Names the resource that limits a solved model. A task is busy while it waits for those below it,
 * so saturation spreads upwards, and the cause is a saturated resource with none below it.
 */
public final class Bottleneck {
  private static final double SATURATED = 0.9;
  private static final Comparator<Resource> BY_LOAD = Comparator.comparingDouble(Resource::load);

  /** A finite processor or server task, and its utilisation. */
  private record Resource(String name, boolean software, double load) {
    String describe() {
      return (software ? "task " : "processor ") + name + " (" + Math.round(100 * load) + "% busy)";
    }
  }

  private final Map<MeasureKey, Double> values = new HashMap<>();
  private final Map<Resource, List<Resource>> below = new LinkedHashMap<>();
  private boolean complete = true;

  private Bottleneck(LayeredNetwork layers, BlockingGraph blocking, Result result) {
    for (Estimate estimate : result.estimates()) {
      estimate.value().ifPresent(value -> values.put(estimate.key(), value));
    }
    Map<String, Resource> processors = new LinkedHashMap<>();
    for (LayeredNetwork.Processor processor : layers.processors()) {
      if (processor.cores() != LayeredNetwork.INFINITE) {
        processors.put(processor.name(), add(processor.name(), false, "processor_utilization"));
      }
    }
    Map<String, Resource> tasks = new HashMap<>();
    for (LayeredNetwork.Task task : Lists.reverse(blocking.topDown())) {
      if (!task.reference() && task.threads() != LayeredNetwork.INFINITE) {
        List<Resource> needed =
            Stream.concat(Stream.of(task), blocking.below(task).stream())
                .flatMap(
                    each ->
                        Stream.of(tasks.get(each.name()), processors.get(each.processor().text())))
                .filter(Objects::nonNull)
                .toList();
        boolean lock = task.scheduling().isLock();
        Resource resource = add(task.name(), true, lock ? "lock_utilization" : "utilization");
        tasks.put(task.name(), resource);
        // The holder of a lock may be waiting for any processor.
        below.put(
            resource,
            lock ? Stream.concat(needed.stream(), processors.values().stream()).toList() : needed);
      }
    }
  }

  /** Returns nothing if the result lacks a utilisation, or nothing in the model can saturate. */
  public static Optional<String> describe(
      LayeredNetwork layers, BlockingGraph blocking, Result result) {
    Bottleneck bottleneck = new Bottleneck(layers, blocking, result);
    return bottleneck.complete ? bottleneck.verdict() : Optional.empty();
  }

  private Resource add(String name, boolean software, String measure) {
    Double load = values.get(MeasureKey.of(measure, name));
    complete &= load != null;
    Resource resource = new Resource(name, software, Objects.requireNonNullElse(load, 0.0));
    below.put(resource, List.of());
    return resource;
  }

  private Optional<String> verdict() {
    return below.entrySet().stream()
        .filter(each -> each.getKey().load() >= SATURATED)
        .filter(each -> each.getValue().stream().allMatch(lower -> lower.load() < SATURATED))
        .max(Map.Entry.comparingByKey(BY_LOAD))
        .map(each -> saturated(each.getKey(), each.getValue()))
        .or(
            () ->
                below.keySet().stream()
                    .max(BY_LOAD)
                    .map(
                        busiest -> "no bottleneck: the busiest resource is " + busiest.describe()));
  }

  private static String saturated(Resource resource, List<Resource> lower) {
    return (resource.software() ? "software" : "hardware")
        + " bottleneck: "
        + resource.describe()
        + lower.stream()
            .max(BY_LOAD)
            .map(next -> "; the busiest resource below it is " + next.describe())
            .orElse("");
  }
}
