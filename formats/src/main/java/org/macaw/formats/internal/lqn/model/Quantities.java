package org.macaw.formats.internal.lqn.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.macaw.formats.internal.lqn.model.Quantity.Kind;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/** Reads and replaces the numbers of a model, by one walk that copies it. */
public final class Quantities {
  /** Gives the copy of a task other names. By default it keeps them. */
  interface Naming {
    /** Returns the name of the task itself, or of one of its entries. */
    default String own(String name) {
      return name;
    }

    default LayeredNetwork.Name processor(LayeredNetwork.Name processor) {
      return processor;
    }

    /** Returns the entries that each get a request which the original makes to one. */
    default List<LayeredNetwork.Name> targets(LayeredNetwork.Name entry) {
      return List.of(entry);
    }
  }

  private final ToDoubleBiFunction<Quantity, Double> change;
  private final Naming naming;

  private Quantities(ToDoubleBiFunction<Quantity, Double> change, Naming naming) {
    this.change = change;
    this.naming = naming;
  }

  private Quantities(ToDoubleBiFunction<Quantity, Double> change) {
    this(change, new Naming() {});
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

  static LayeredNetwork.Task renamed(LayeredNetwork.Task task, Naming naming) {
    return new Quantities((quantity, value) -> value, naming).task(task, false);
  }

  static LayeredNetwork.Processor renamed(LayeredNetwork.Processor processor, String copy) {
    Naming naming =
        new Naming() {
          @Override
          public String own(String name) {
            return copy;
          }
        };
    return new Quantities((quantity, value) -> value, naming).processor(processor);
  }

  private LayeredNetwork copy(LayeredNetwork layers) {
    Set<String> ranked =
        layers.processors().stream()
            .filter(processor -> processor.discipline().hasPriorities())
            .map(LayeredNetwork.Processor::name)
            .collect(Collectors.toSet());
    return new LayeredNetwork(
        layers.processors().stream().map(this::processor).toList(),
        layers.tasks().stream()
            .map(task -> task(task, ranked.contains(task.processor().text())))
            .toList(),
        replication(layers.replication()),
        layers.location());
  }

  /**
   * A fan-in follows from the other numbers, so those of the file lapse once any of them is set.
   */
  private ReplicationPlan replication(ReplicationPlan old) {
    Map<Owner, Integer> replicas = new LinkedHashMap<>(old.replicas());
    replicas.replaceAll(
        (owner, count) ->
            (int)
                value(
                    count,
                    owner.sort() == LayeredNetwork.Task.class
                        ? Kind.REPLICAS
                        : Kind.PROCESSOR_REPLICAS,
                    owner));
    List<ReplicationPlan.Fan> fanOuts = new ArrayList<>();
    for (ReplicationPlan.Fan fan : old.fanOuts()) {
      Owner client = new Owner(LayeredNetwork.Task.class, fan.client().text());
      int count =
          fan.count() == 1
              ? 1
              : (int) value(fan.count(), Kind.FAN_OUT, client, fan.server().text());
      fanOuts.add(new ReplicationPlan.Fan(fan.client(), fan.server(), count));
    }
    boolean same = replicas.equals(old.replicas()) && fanOuts.equals(old.fanOuts());
    return new ReplicationPlan(replicas, fanOuts, same ? old.fanIns() : List.of());
  }

  private double value(double old, Kind kind, Owner owner, String... details) {
    return change.applyAsDouble(Quantity.of(kind, owner, details), old);
  }

  private LayeredNetwork.Processor processor(LayeredNetwork.Processor processor) {
    Owner owner = Owner.of(processor);
    return new LayeredNetwork.Processor(
        naming.own(processor.name()),
        processor.discipline(),
        (int) value(processor.cores(), Kind.CORES, owner),
        value(processor.speed(), Kind.SPEED, owner),
        processor.location());
  }

  private LayeredNetwork.Task task(LayeredNetwork.Task task, boolean ranked) {
    Owner owner = Owner.of(task);
    return new LayeredNetwork.Task(
        naming.own(task.name()),
        naming.processor(task.processor()),
        task.reference(),
        (int) value(task.threads(), Kind.THREADS, owner),
        task.reference() ? value(task.thinkTime(), Kind.THINK, owner) : task.thinkTime(),
        task.entries().stream().map(entry -> entry(entry, task.reference())).toList(),
        graph(task.graph(), owner),
        scheduling(task, ranked),
        task.location());
  }

  /** A priority can be set only where it acts. */
  private Scheduling scheduling(LayeredNetwork.Task task, boolean ranked) {
    Owner owner = Owner.of(task);
    Scheduling old = task.scheduling();
    double priority = ranked ? value(old.priority(), Kind.PRIORITY, owner) : old.priority();
    Map<String, Double> priorities = new LinkedHashMap<>();
    if (old.kind() == Scheduling.Kind.HEAD_OF_LINE) {
      task.entries()
          .forEach(
              entry ->
                  priorities.put(
                      naming.own(entry.name()),
                      value(old.priorityOf(entry.name()), Kind.PRIORITY, Owner.of(entry))));
    }
    Map<String, Scheduling.Role> roles = new LinkedHashMap<>();
    old.roles().forEach((entry, role) -> roles.put(naming.own(entry), role));
    return new Scheduling(
        old.kind(),
        priority,
        priorities,
        roles,
        count(old.queueLength(), Kind.QUEUE, owner),
        count(old.freeTokens(), Kind.TOKENS, owner),
        old.group());
  }

  private OptionalInt count(OptionalInt old, Kind kind, Owner owner) {
    return old.isPresent() ? OptionalInt.of((int) value(old.getAsInt(), kind, owner)) : old;
  }

  private LayeredNetwork.Graph graph(LayeredNetwork.Graph graph, Owner task) {
    return new LayeredNetwork.Graph(
        graph.activities().stream()
            .map(
                each ->
                    new LayeredNetwork.Activity(each.name(), work(each.work(), task, each.name())))
            .toList(),
        bindings(graph.starts()),
        bindings(graph.replies()),
        graph.precedences());
  }

  private List<LayeredNetwork.Binding> bindings(List<LayeredNetwork.Binding> bindings) {
    return bindings.stream()
        .map(
            each ->
                new LayeredNetwork.Binding(
                    new LayeredNetwork.Name(
                        naming.own(each.entry().text()), each.entry().location()),
                    each.activity()))
        .toList();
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
      naming
          .targets(each.entry())
          .forEach(target -> forwards.add(new LayeredNetwork.Forward(target, probability)));
    }
    return new LayeredNetwork.Entry(
        naming.own(entry.name()), arrivals, phases, forwards, entry.location());
  }

  private LayeredNetwork.Work work(LayeredNetwork.Work work, Owner owner, String label) {
    return new LayeredNetwork.Work(
        value(work.demand(), Kind.DEMAND, owner, label),
        value(work.scv(), Kind.SCV, owner, label),
        value(work.thinkTime(), Kind.THINK, owner, label),
        work.deterministic(),
        work.calls().stream().flatMap(call -> calls(call, owner, label)).toList(),
        work.location());
  }

  private Stream<LayeredNetwork.Call> calls(LayeredNetwork.Call call, Owner owner, String label) {
    double mean = change.applyAsDouble(Quantity.ofCall(owner, label, call), call.mean());
    return naming.targets(call.entry()).stream()
        .map(target -> new LayeredNetwork.Call(target, call.synchronous(), mean));
  }
}
