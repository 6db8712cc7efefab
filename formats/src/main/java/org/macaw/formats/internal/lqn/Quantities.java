package org.macaw.formats.internal.lqn;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.macaw.formats.internal.lqn.Quantity.Kind;
import org.macaw.formats.internal.lqn.Quantity.Owner;

/** Reads and replaces the numbers of a model, by one walk that copies it. */
final class Quantities {
  private final ToDoubleBiFunction<Quantity, Double> change;

  private Quantities(ToDoubleBiFunction<Quantity, Double> change) {
    this.change = change;
  }

  /** Returns every number that can be set, processors first and then task by task. */
  static Map<Quantity, Double> of(Layers layers) {
    Map<Quantity, Double> found = new LinkedHashMap<>();
    new Quantities((quantity, value) -> found.computeIfAbsent(quantity, absent -> value))
        .copy(layers);
    return found;
  }

  static Layers replace(Layers layers, Map<Quantity, Double> values) {
    return new Quantities(values::getOrDefault).copy(layers);
  }

  private Layers copy(Layers layers) {
    return new Layers(
        layers.processors().stream().map(this::processor).toList(),
        layers.tasks().stream().map(this::task).toList(),
        layers.location());
  }

  private double value(double old, Kind kind, Owner owner, String... details) {
    return change.applyAsDouble(Quantity.of(kind, owner, details), old);
  }

  private Layers.Processor processor(Layers.Processor processor) {
    Owner owner = Owner.of(processor);
    return new Layers.Processor(
        processor.name(),
        processor.shared(),
        (int) value(processor.cores(), Kind.CORES, owner),
        value(processor.speed(), Kind.SPEED, owner),
        processor.location());
  }

  private Layers.Task task(Layers.Task task) {
    Owner owner = Owner.of(task);
    return new Layers.Task(
        task.name(),
        task.processor(),
        task.reference(),
        (int) value(task.threads(), Kind.THREADS, owner),
        task.reference() ? value(task.thinkTime(), Kind.THINK, owner) : task.thinkTime(),
        task.entries().stream().map(entry -> entry(entry, task.reference())).toList(),
        graph(task.graph(), owner),
        task.location());
  }

  private Layers.Graph graph(Layers.Graph graph, Owner task) {
    return new Layers.Graph(
        graph.activities().stream()
            .map(each -> new Layers.Activity(each.name(), work(each.work(), task, each.name())))
            .toList(),
        graph.starts(),
        graph.replies(),
        graph.precedences());
  }

  private Layers.Entry entry(Layers.Entry entry, boolean reference) {
    Owner owner = Owner.of(entry);
    double arrivals =
        reference ? entry.arrivalRate() : value(entry.arrivalRate(), Kind.ARRIVALS, owner);
    Map<Integer, Layers.Work> phases = new TreeMap<>(entry.phases());
    phases.replaceAll((phase, work) -> work(work, owner, phase.toString()));
    List<Layers.Forward> forwards = new ArrayList<>();
    for (Layers.Forward each : entry.forwards()) {
      double probability = value(each.probability(), Kind.FORWARD, owner, each.entry().text());
      forwards.add(new Layers.Forward(each.entry(), probability));
    }
    return new Layers.Entry(entry.name(), arrivals, phases, forwards, entry.location());
  }

  private Layers.Work work(Layers.Work work, Owner owner, String label) {
    return new Layers.Work(
        value(work.demand(), Kind.DEMAND, owner, label),
        value(work.scv(), Kind.SCV, owner, label),
        value(work.thinkTime(), Kind.THINK, owner, label),
        work.deterministic(),
        work.calls().stream().map(call -> call(call, owner, label)).toList(),
        work.location());
  }

  private Layers.Call call(Layers.Call call, Owner owner, String label) {
    double mean = change.applyAsDouble(Quantity.ofCall(owner, label, call), call.mean());
    return new Layers.Call(call.entry(), call.synchronous(), mean);
  }
}
