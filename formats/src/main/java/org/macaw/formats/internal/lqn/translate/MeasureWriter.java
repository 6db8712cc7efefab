package org.macaw.formats.internal.lqn.translate;

import static org.macaw.formats.internal.lqn.translate.FormulaText.factor;
import static org.macaw.formats.internal.lqn.translate.FormulaText.mean;
import static org.macaw.formats.internal.lqn.translate.FormulaText.sum;
import static org.macaw.formats.internal.lqn.translate.FormulaText.times;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.result.MeasureKey;
import org.macaw.formats.internal.lqn.model.ControlFlow;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Request;
import org.macaw.formats.internal.lqn.model.Scheduling;

/** Writes the measures of a layered model. Times follow from counts and rates by Little's law. */
final class MeasureWriter {
  private final TranslationContext context;
  private final MeasureSources measureSources;
  private final GeneratedSource script;
  private final Map<MeasureKey, String> names = new LinkedHashMap<>();

  /** By the name of a task, the counts of the callers that stand in its queue. */
  private final ListMultimap<String, String> queuedAt = ArrayListMultimap.create();

  /** The calls of each site that one request makes on average, as terms of a sum. */
  private final ListMultimap<MeasureSources.Site, String> calls = ArrayListMultimap.create();

  private MeasureWriter(TranslationContext context, GeneratedSource script) {
    this.context = context;
    this.measureSources = context.measureSources;
    this.script = script;
    measureSources.queued.forEach((site, count) -> queuedAt.put(site.to().task.name(), count));
    context.requests.topDown().forEach(this::countCalls);
  }

  /** Returns the keys that users see, each with its place among the measures that are written. */
  static Map<MeasureKey, Integer> write(
      TranslationContext context, List<Percentile> percentiles, GeneratedSource script) {
    MeasureWriter writer = new MeasureWriter(context, script);
    LayeredNetwork layers = context.requests.layers;
    script.section("Tasks.");
    layers.tasks().forEach(task -> writer.task(task, percentiles));
    script.section("Processors.");
    layers.processors().forEach(writer::processor);
    script.section("Entries and their phases.");
    layers.tasks().forEach(task -> task.entries().forEach(writer::entry));
    script.section("The waits in the queues of tasks.");
    context.measureSources.queued.keySet().forEach(writer::call);
    layers.tasks().forEach(writer::otherRequests);
    return writer.poolReplicas();
  }

  /** A measure of something replicated is that of one replica, and so the mean over all of them. */
  private Map<MeasureKey, Integer> poolReplicas() {
    List<MeasureKey> written = List.copyOf(names.keySet());
    Map<MeasureKey, List<Integer>> copies = new LinkedHashMap<>();
    for (int m = 0; m < written.size(); m++) {
      List<String> index = written.get(m).index().stream().map(context.replicas::original).toList();
      copies
          .computeIfAbsent(new MeasureKey(written.get(m).name(), index), key -> new ArrayList<>())
          .add(m);
    }
    if (context.replicas.exist()) {
      script.section("The means over the replicas.");
    }
    Map<MeasureKey, Integer> places = new LinkedHashMap<>();
    copies.forEach(
        (key, own) -> {
          places.put(key, own.size() == 1 ? own.get(0) : names.size());
          if (own.size() > 1) {
            List<String> terms =
                own.stream().map(m -> Objects.requireNonNull(names.get(written.get(m)))).toList();
            add(
                factor(terms) + " / " + terms.size(),
                key.name(),
                key.index().toArray(String[]::new));
          }
        });
    return places;
  }

  private String add(String formula, String name, String... index) {
    String identifier = context.identifiers.fresh(name + "_" + String.join("_", index));
    script.line("measure " + identifier + " = " + formula);
    names.put(MeasureKey.of(name, index), identifier);
    return identifier;
  }

  private void task(LayeredNetwork.Task task, List<Percentile> percentiles) {
    List<EntryService> used = context.requests.usedOf(task);
    List<String> rates =
        used.stream()
            .filter(
                each ->
                    task.scheduling()
                        .roleOf(each.name())
                        .filter(Scheduling.Role::releases)
                        .isEmpty())
            .flatMap(each -> measureSources.served.get(each).stream())
            .toList();
    String throughput = add(sum(rates), "throughput", task.name());
    String held = mean(used.stream().flatMap(each -> measureSources.busy(each).stream()).toList());
    String busy = occupancy("", task.name(), held, threads(task));
    if (task.scheduling().isLock()) {
      add(
          used.isEmpty() ? "0" : LockWriter.utilization(context, task),
          "lock_utilization",
          task.name());
    }
    if (task.reference()) {
      add(busy + " / " + throughput, "response", task.name());
      String states = String.join(", ", measureSources.working.get(task.name()));
      for (Percentile percentile : percentiles) {
        String probability = BigDecimal.valueOf(percentile.probability()).toPlainString();
        add(
            states.isEmpty() ? "0" : "quantile(time(" + states + "), " + probability + ")",
            percentile.measureName(),
            task.name());
      }
    }
  }

  private Optional<String> threads(LayeredNetwork.Task task) {
    if (task.threads() == LayeredNetwork.INFINITE) {
      return Optional.empty();
    }
    return Optional.of(
        context.requests.usedOf(task).isEmpty()
            ? Integer.toString(task.threads())
            : context.threads.members(task));
  }

  private void processor(LayeredNetwork.Processor processor) {
    occupancy(
        "processor_",
        processor.name(),
        context.host(processor).busy(),
        processor.cores() == LayeredNetwork.INFINITE
            ? Optional.empty()
            : Optional.of(context.cores(processor)));
  }

  /** Writes the utilisation, capped at 1 against rounding and noise. Returns the busy measure. */
  private String occupancy(String prefix, String name, String held, Optional<String> servers) {
    String busy =
        add(
            servers.map(most -> "min(" + most + ", " + held + ")").orElse(held),
            prefix + "busy",
            name);
    servers.ifPresent(most -> add(busy + " / " + most, prefix + "utilization", name));
    return busy;
  }

  private void entry(LayeredNetwork.Entry entry) {
    EntryService service = context.requests.service(entry.name());
    String throughput =
        add(sum(measureSources.served.get(service)), "entry_throughput", entry.name());
    occupancy("entry_", entry.name(), mean(measureSources.busy(service)), threads(service.task));
    if (context.requests.isUsed(service)) {
      QueueLimit.of(context, service.task)
          .filter(limit -> QueueLimit.isSentTo(context, service))
          .ifPresent(
              limit -> {
                String lost = "rate(" + limit.lost(service) + ")";
                add(
                    lost + " / (" + lost + " + rate(" + context.events.done(service) + "))",
                    "loss",
                    entry.name());
              });
      for (int phase :
          service.visits.keySet().stream()
              .map(ControlFlow.Step::phase)
              .distinct()
              .sorted()
              .toList()) {
        String held = mean(measureSources.busy.get(new MeasureSources.Phase(service, phase)));
        add(held + " / " + throughput, "service_time", entry.name(), Integer.toString(phase));
      }
      context
          .meeting(service)
          .ifPresent(
              meeting ->
                  add(
                      "mean(" + meeting.waits(entry.name()) + ") / " + throughput,
                      "join_wait",
                      entry.name()));
    }
  }

  private void countCalls(EntryService from) {
    from.visits.forEach(
        (step, visits) -> {
          for (LayeredNetwork.Call call : step.calls()) {
            if (call.synchronous()) {
              EntryService to = context.requests.service(call.entry().text());
              calls.put(
                  new MeasureSources.Site(from, step.label(), to),
                  times(visits, context.mean(step, call)));
            }
          }
        });
  }

  private void call(MeasureSources.Site site) {
    add(
        waiting(
            site.to().task,
            mean(measureSources.queued.get(site)),
            throughput(site.from()) + " * " + factor(calls.get(site))),
        "wait",
        site.from().name(),
        site.label(),
        site.to().name());
  }

  /** A queue tells its entries apart only by their callers, so these waits are by task. */
  private void otherRequests(LayeredNetwork.Task task) {
    List<String> queues = queues(task, service -> true);
    List<String> withCallers = queues(task, context.requests::hasCallers);
    for (EntryService service : context.requests.usedOf(task)) {
      Optional<String> aside =
          context.meeting(service).map(meeting -> meeting.aside(service.name()));
      aside.ifPresent(queues::add);
      aside.filter(queue -> context.requests.hasCallers(service)).ifPresent(withCallers::add);
    }
    List<String> awaited =
        context.blocking.callers(task).stream()
            .flatMap(
                caller ->
                    Stream.concat(
                        Stream.of(context.automaton(caller)),
                        measureSources.branches.get(caller.name()).stream()))
            .flatMap(
                automaton ->
                    withCallers.stream().map(queue -> "count(" + queue + "[" + automaton + "])"))
            .toList();
    pooled(task, Request.Kind.FORWARD, "forward_wait", awaited, queuedAt.get(task.name()));
    pooled(
        task,
        Request.Kind.SEND,
        "send_wait",
        queues.stream().map(queue -> "count(" + queue + ")").toList(),
        awaited);
  }

  private List<String> queues(LayeredNetwork.Task task, Predicate<EntryService> wanted) {
    return context.requests.usedOf(task).stream()
        .filter(wanted)
        .map(RequestEvents::server)
        .distinct()
        .map(context.events::queue)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void pooled(
      LayeredNetwork.Task task,
      Request.Kind kind,
      String name,
      List<String> counts,
      List<String> others) {
    List<String> rates = new ArrayList<>();
    for (EntryService service : context.requests.usedOf(task)) {
      if (kind == Request.Kind.SEND) {
        if (context.requests.kinds(service).contains(kind)) {
          rates.add("rate(" + context.events.done(service) + ")");
        }
      } else {
        context.requests.into(service).stream()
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

  private static String waiting(LayeredNetwork.Task server, String length, String rate) {
    return server.threads() == LayeredNetwork.INFINITE ? "0" : length + " / (" + rate + ")";
  }

  private String throughput(EntryService service) {
    return Objects.requireNonNull(names.get(MeasureKey.of("entry_throughput", service.name())));
  }
}
