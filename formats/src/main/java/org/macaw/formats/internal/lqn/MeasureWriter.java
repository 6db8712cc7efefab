package org.macaw.formats.internal.lqn;

import static org.macaw.formats.internal.lqn.Formulas.factor;
import static org.macaw.formats.internal.lqn.Formulas.mean;
import static org.macaw.formats.internal.lqn.Formulas.sum;
import static org.macaw.formats.internal.lqn.Formulas.times;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.macaw.automata.result.MeasureKey;
import org.macaw.formats.internal.lqn.Quantity.Owner;

/** Writes the measures of a layered model. Times follow from counts and rates by Little's law. */
final class MeasureWriter {
  private final Workshop shop;
  private final Tally tally;
  private final Script script;
  private final Map<MeasureKey, String> names = new LinkedHashMap<>();

  /** By the name of a task, the counts of the callers that stand in its queue. */
  private final ListMultimap<String, String> queuedAt = ArrayListMultimap.create();

  /** The calls of each site that one request makes on average, as terms of a sum. */
  private final ListMultimap<Tally.Site, String> calls = ArrayListMultimap.create();

  private MeasureWriter(Workshop shop, Script script) {
    this.shop = shop;
    this.tally = shop.tally;
    this.script = script;
    tally.queued.forEach((site, count) -> queuedAt.put(site.to().task.name(), count));
    shop.requests.topDown().forEach(this::countCalls);
  }

  /** Returns the keys of the measures, in the order written. */
  static List<MeasureKey> write(Workshop shop, Script script) {
    MeasureWriter writer = new MeasureWriter(shop, script);
    Layers layers = shop.requests.layers;
    script.section("Tasks.");
    layers.tasks().forEach(writer::task);
    script.section("Processors.");
    layers.processors().forEach(writer::processor);
    script.section("Entries and their phases.");
    layers.tasks().forEach(task -> task.entries().forEach(writer::entry));
    script.section("The waits in the queues of tasks.");
    shop.tally.queued.keySet().forEach(writer::call);
    layers.tasks().forEach(writer::otherRequests);
    return List.copyOf(writer.names.keySet());
  }

  private String add(String formula, String name, String... index) {
    String identifier = shop.identifiers.fresh(name + "_" + String.join("_", index));
    script.line("measure " + identifier + " = " + formula);
    names.put(MeasureKey.of(name, index), identifier);
    return identifier;
  }

  private void task(Layers.Task task) {
    List<Service> used = shop.requests.usedOf(task);
    List<String> rates = used.stream().flatMap(each -> tally.served.get(each).stream()).toList();
    String throughput = add(sum(rates), "throughput", task.name());
    String held = mean(used.stream().flatMap(each -> tally.busy(each).stream()).toList());
    String busy = occupancy("", task.name(), held, threads(task));
    if (task.reference()) {
      add(busy + " / " + throughput, "response", task.name());
    }
  }

  private Optional<String> threads(Layers.Task task) {
    if (task.threads() == Layers.INFINITE) {
      return Optional.empty();
    }
    return Optional.of(
        shop.requests.usedOf(task).isEmpty()
            ? Integer.toString(task.threads())
            : shop.threads.members(task));
  }

  private void processor(Layers.Processor processor) {
    occupancy(
        "processor_",
        processor.name(),
        shop.host(processor).busy(),
        processor.cores() == Layers.INFINITE
            ? Optional.empty()
            : Optional.of(shop.cores(processor)));
  }

  /** The cap keeps rounding and noise from showing more than full use. Returns the busy measure. */
  private String occupancy(String prefix, String name, String held, Optional<String> servers) {
    String busy =
        add(
            servers.map(most -> "min(" + most + ", " + held + ")").orElse(held),
            prefix + "busy",
            name);
    servers.ifPresent(most -> add(busy + " / " + most, prefix + "utilization", name));
    return busy;
  }

  private void entry(Layers.Entry entry) {
    Service service = shop.requests.service(entry.name());
    String throughput = add(sum(tally.served.get(service)), "entry_throughput", entry.name());
    occupancy("entry_", entry.name(), mean(tally.busy(service)), threads(service.task));
    if (shop.requests.isUsed(service)) {
      for (int phase :
          service.visits.keySet().stream().map(Flow.Step::phase).distinct().sorted().toList()) {
        String held = mean(tally.busy.get(new Tally.Phase(service, phase)));
        add(held + " / " + throughput, "service_time", entry.name(), Integer.toString(phase));
      }
    }
  }

  private void countCalls(Service from) {
    from.visits.forEach(
        (step, visits) -> {
          for (Layers.Call call : step.calls()) {
            if (call.synchronous()) {
              Service to = shop.requests.service(call.entry().text());
              calls.put(
                  new Tally.Site(from, step.label(), to), times(visits, shop.mean(step, call)));
            }
          }
        });
  }

  private void call(Tally.Site site) {
    add(
        waiting(
            site.to().task,
            mean(tally.queued.get(site)),
            throughput(site.from()) + " * " + factor(calls.get(site))),
        "wait",
        site.from().name(),
        site.label(),
        site.to().name());
  }

  /** A queue tells its entries apart only by their callers, so these waits are by task. */
  private void otherRequests(Layers.Task task) {
    String queue = shop.protocol.queue(Owner.of(task));
    List<String> awaited =
        shop.blocking.callers(task).stream()
            .map(caller -> "count(" + queue + "[" + shop.automaton(caller) + "])")
            .toList();
    pooled(task, Request.Kind.FORWARD, "forward_wait", awaited, queuedAt.get(task.name()));
    pooled(task, Request.Kind.SEND, "send_wait", List.of("count(" + queue + ")"), awaited);
  }

  private void pooled(
      Layers.Task task, Request.Kind kind, String name, List<String> counts, List<String> others) {
    List<String> rates = new ArrayList<>();
    for (Service service : shop.requests.usedOf(task)) {
      if (kind == Request.Kind.SEND) {
        if (shop.requests.kinds(service).contains(kind)) {
          rates.add("rate(" + shop.protocol.done(service) + ")");
        }
      } else {
        shop.requests.into(service).stream()
            .filter(request -> request.kind() == kind)
            .forEach(request -> rates.add(times(request.mean(), throughput(request.from()))));
      }
    }
    if (!rates.isEmpty()) {
      String length =
          "mean(" + sum(counts) + (others.isEmpty() ? "" : " - " + factor(others)) + ")";
      add(waiting(task, length, sum(rates)), name, task.name());
    }
  }

  private static String waiting(Layers.Task server, String length, String rate) {
    return server.threads() == Layers.INFINITE ? "0" : length + " / (" + rate + ")";
  }

  private String throughput(Service service) {
    return Objects.requireNonNull(names.get(MeasureKey.of("entry_throughput", service.name())));
  }
}
