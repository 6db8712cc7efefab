package org.macaw.formats.internal.lqn.model;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The mean times for which one request to an entry holds those involved.
 *
 * @param caller until the reply, by this entry or by one that it forwards to
 * @param thread until the end of the last phase
 */
public record EntryTimes(double caller, double thread) {
  /** Returns the times without any queueing, which are lower bounds on the real ones. */
  public static Map<EntryService, EntryTimes> least(CallGraph requests) {
    Map<EntryService, EntryTimes> least = new HashMap<>();
    ToDoubleFunction<LayeredNetwork.Name> response =
        entry -> Objects.requireNonNull(least.get(requests.service(entry.text()))).caller;
    for (EntryService service : Lists.reverse(requests.topDown())) {
      ToDoubleFunction<ControlFlow.Step> time =
          step ->
              step.work().thinkTime()
                  + step.work().demand() / service.processor.speed()
                  + step.calls().stream()
                      .filter(LayeredNetwork.Call::synchronous)
                      .mapToDouble(call -> call.mean() * response.applyAsDouble(call.entry()))
                      .sum();
      double forwarded =
          service.forwards().stream()
              .mapToDouble(each -> each.probability() * response.applyAsDouble(each.entry()))
              .sum();
      least.put(
          service,
          new EntryTimes(
              service.total(step -> step.phase() == 1 ? time.applyAsDouble(step) : 0)
                      / service.width
                  + forwarded,
              service.total(time) / service.width));
    }
    return least;
  }
}
