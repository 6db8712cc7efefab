package org.macaw.formats.internal.lqn.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.macaw.formats.internal.lqn.model.Quantity.Kind;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/** Reads and replaces the numbers of a model, by one walk that copies it. */
public final class Quantities {
  private final ToDoubleBiFunction<Quantity, Double> change;

  private Quantities(ToDoubleBiFunction<Quantity, Double> change) {
    this.change = change;
  }

  /** Returns every number that can be set, processors first and then task by task. */
  public static Map<Quantity, Double> of(LayeredNetwork layers) {
    Map<Quantity, Double> found = new LinkedHashMap<>();
    new Quantities((quantity, value) -> found.computeIfAbsent(quantity, absent -> value))
        .copy(layers);
    return found;
  }

  public static LayeredNetwork replace(LayeredNetwork layers, Map<Quantity, Double> values) {
    return new Quantities(values::getOrDefault).copy(layers);
  }

  private LayeredNetwork copy(LayeredNetwork layers) {
    return new LayeredNetwork(
        layers.processors().stream().map(this::processor).toList(),
        layers.tasks().stream().map(this::task).toList(),
        layers.location());
  }

  private double value(double old, Kind kind, Owner owner, String... details) {
    return change.applyAsDouble(Quantity.of(kind, owner, details), old);
  }

  private LayeredNetwork.Processor processor(LayeredNetwork.Processor processor) {
    Owner owner = Owner.of(processor);
    return new LayeredNetwork.Processor(
        processor.name(),
        processor.shared(),
        (int) value(processor.cores(), Kind.CORES, owner),
        value(processor.speed(), Kind.SPEED, owner),
        processor.location());
  }

  private LayeredNetwork.Task task(LayeredNetwork.Task task) {
    Owner owner = Owner.of(task);
    return new LayeredNetwork.Task(
        task.name(),
        task.processor(),
        task.reference(),
        (int) value(task.threads(), Kind.THREADS, owner),
        task.reference() ? value(task.thinkTime(), Kind.THINK, owner) : task.thinkTime(),
        task.entries().stream().map(entry -> entry(entry, task.reference())).toList(),
        graph(task.graph(), owner),
        task.location());
  }

  private LayeredNetwork.Graph graph(LayeredNetwork.Graph graph, Owner task) {
    return new LayeredNetwork.Graph(
        graph.activities().stream()
            .map(
                each ->
                    new LayeredNetwork.Activity(each.name(), work(each.work(), task, each.name())))
            .toList(),
        graph.starts(),
        graph.replies(),
        graph.precedences());
  }

  private LayeredNetwork.Entry entry(LayeredNetwork.Entry entry, boolean reference) {
    Owner owner = Owner.of(entry);
    double arrivals =
        reference ? entry.arrivalRate() : value(entry.arrivalRate(), Kind.ARRIVALS, owner);
    Map<Integer, LayeredNetwork.Work> phases = new TreeMap<>(entry.phases());
    phases.replaceAll((phase, work) -> work(work, owner, phase.toString()));
    List<LayeredNetwork.Forward> forwards = new ArrayList<>();
    for (LayeredNetwork.Forward each : entry.forwards()) {
      double probability = value(each.probability(), Kind.FORWARD, owner, each.entry().text());
      forwards.add(new LayeredNetwork.Forward(each.entry(), probability));
    }
    return new LayeredNetwork.Entry(entry.name(), arrivals, phases, forwards, entry.location());
  }

  private LayeredNetwork.Work work(LayeredNetwork.Work work, Owner owner, String label) {
    return new LayeredNetwork.Work(
        value(work.demand(), Kind.DEMAND, owner, label),
        value(work.scv(), Kind.SCV, owner, label),
        value(work.thinkTime(), Kind.THINK, owner, label),
        work.deterministic(),
        work.calls().stream().map(call -> call(call, owner, label)).toList(),
        work.location());
  }

  private LayeredNetwork.Call call(LayeredNetwork.Call call, Owner owner, String label) {
    double mean = change.applyAsDouble(Quantity.ofCall(owner, label, call), call.mean());
    return new LayeredNetwork.Call(call.entry(), call.synchronous(), mean);
  }
}
