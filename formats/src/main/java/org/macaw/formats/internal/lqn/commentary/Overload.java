package org.macaw.formats.internal.lqn.commentary;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.BlockingGraph;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.EntryTimes;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Request;

/** Finds a processor or a task that open arrivals alone would keep more than busy. */
public final class Overload {
  /** A load this near the capacity is the capacity, but for rounding. */
  private static final double FULL = 1 - 1e-12;

  /** For each entry, the rate of its requests that stem from each open entry. */
  private final Table<EntryService, String, Double> rates = HashBasedTable.create();

  private Overload(CallGraph requests) {
    for (EntryService service : requests.topDown()) {
      Map<String, Double> own = new LinkedHashMap<>();
      // A finite queue may lose any share of the requests that nobody waits for.
      boolean limited = service.task.scheduling().queueLength().isPresent();
      if (service.entry.arrivalRate() > 0 && !limited) {
        own.put(service.name(), service.entry.arrivalRate());
      }
      for (Request request : requests.into(service)) {
        if (!limited || request.kind() != Request.Kind.SEND) {
          rates
              .row(request.from())
              .forEach((origin, rate) -> own.merge(origin, rate * request.mean(), Double::sum));
        }
      }
      rates.row(service).putAll(own);
    }
  }

  /** Describes the overload: of a processor if there is one, or else of the deepest task. */
  public static Optional<String> find(CallGraph requests, BlockingGraph blocking) {
    Overload overload = new Overload(requests);
    Map<EntryService, EntryTimes> least = EntryTimes.least(requests);
    ListMultimap<String, EntryService> hosted =
        Multimaps.index(requests.topDown(), service -> service.processor.name());
    Stream<Optional<String>> processors =
        requests.layers.processors().stream()
            .map(
                processor ->
                    overload.check(
                        "processor '" + processor.name() + "'",
                        processor.cores(),
                        "core",
                        hosted.get(processor.name()),
                        EntryService::demand));
    Stream<Optional<String>> tasks =
        Lists.reverse(blocking.topDown()).stream()
            .map(
                task ->
                    overload.check(
                        "task '" + task.name() + "'",
                        task.threads(),
                        "thread",
                        requests.usedOf(task),
                        service -> Objects.requireNonNull(least.get(service)).thread()));
    return Stream.concat(processors, tasks).flatMap(Optional::stream).findFirst();
  }

  private Optional<String> check(
      String resource,
      int servers,
      String unit,
      List<EntryService> users,
      ToDoubleFunction<EntryService> time) {
    Map<String, Double> loads = new LinkedHashMap<>();
    for (EntryService service : users) {
      double each = time.applyAsDouble(service);
      if (each > 0) {
        rates
            .row(service)
            .forEach((origin, rate) -> loads.merge("'" + origin + "'", rate * each, Double::sum));
      }
    }
    double load = loads.values().stream().mapToDouble(Double::doubleValue).sum();
    if (servers == LayeredNetwork.INFINITE || load < servers * FULL) {
      return Optional.empty();
    }
    return Optional.of(
        "the open arrivals at %s %s overload the %s: they keep at least %s %ss busy and it has %s, so there is no long run; lower the rate or add %ss"
            .formatted(
                loads.size() == 1 ? "the entry" : "the entries",
                Wording.some(List.copyOf(loads.keySet())),
                resource,
                Wording.rounded(load, 4),
                unit,
                servers,
                unit));
  }
}
