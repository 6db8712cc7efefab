package org.macaw.formats.internal.lqn.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/**
 * A checked model with every replica written out under a name of its own, such as {@code App_2}.
 * The replicas of a client take the replicas of a server in turn, as many each as the fan-out, and
 * consecutive replicas of a task share a replica of its processor.
 */
public final class Replicas {
  /** The model without replication. */
  public final LayeredNetwork flat;

  private final ReplicationPlan replication;
  private final Map<String, LayeredNetwork.Task> taskOfEntry = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<List<Object>, String> copies = new HashMap<>();
  private final Map<String, String> originals = new HashMap<>();

  public Replicas(LayeredNetwork layers) {
    replication = layers.replication();
    layers.processors().forEach(processor -> taken.add(processor.name()));
    for (LayeredNetwork.Task task : layers.tasks()) {
      taken.add(task.name());
      task.graph().activities().forEach(activity -> taken.add(activity.name()));
      task.entries().forEach(entry -> taskOfEntry.put(entry.name(), task));
    }
    taken.addAll(taskOfEntry.keySet());
    List<LayeredNetwork.Processor> processors = new ArrayList<>();
    for (LayeredNetwork.Processor processor : layers.processors()) {
      int count = replication.replicasOf(Owner.of(processor));
      for (int replica = 0; replica < count; replica++) {
        processors.add(Quantities.renamed(processor, name(processor.name(), replica, count)));
      }
    }
    List<LayeredNetwork.Task> tasks = new ArrayList<>();
    for (LayeredNetwork.Task task : layers.tasks()) {
      for (int replica = 0; replica < replication.replicasOf(Owner.of(task)); replica++) {
        tasks.add(Quantities.renamed(task, new Copy(task, replica)));
      }
    }
    flat =
        new LayeredNetwork(
            processors,
            tasks,
            new ReplicationPlan(Map.of(), List.of(), List.of()),
            layers.location());
  }

  /** Tells whether anything has more than one replica. */
  public boolean exist() {
    return !originals.isEmpty();
  }

  /** Returns the name in the file of a replica, and any other name as it is. */
  public String original(String name) {
    return originals.getOrDefault(name, name);
  }

  /** Returns the quantity of the file that a replica's stands for. */
  public Quantity original(Quantity quantity) {
    return new Quantity(
        quantity.kind(),
        new Owner(quantity.owner().sort(), original(quantity.owner().name())),
        quantity.details().stream().map(this::original).toList());
  }

  /** The new names differ from all those of the file, whatever they name. */
  private String name(String original, int replica, int count) {
    return count == 1
        ? original
        : copies.computeIfAbsent(
            List.of(original, replica),
            key -> {
              String name = original + "_" + (replica + 1);
              while (!taken.add(name)) {
                name += "_";
              }
              originals.put(name, original);
              return name;
            });
  }

  private final class Copy implements Quantities.Naming {
    private final LayeredNetwork.Task task;
    private final int replica;

    Copy(LayeredNetwork.Task task, int replica) {
      this.task = task;
      this.replica = replica;
    }

    @Override
    public String own(String name) {
      return name(name, replica, replication.replicasOf(Owner.of(task)));
    }

    @Override
    public Name processor(Name processor) {
      int count =
          replication.replicasOf(new Owner(LayeredNetwork.Processor.class, processor.text()));
      return new Name(
          name(processor.text(), replica / (replication.replicasOf(Owner.of(task)) / count), count),
          processor.location());
    }

    @Override
    public List<Name> targets(Name entry) {
      LayeredNetwork.Task server = Objects.requireNonNull(taskOfEntry.get(entry.text()));
      int count = replication.replicasOf(Owner.of(server));
      int fanOut = replication.fanOut(task.name(), server.name());
      return IntStream.range(0, fanOut)
          .mapToObj(
              i ->
                  new Name(
                      name(entry.text(), (replica * fanOut + i) % count, count), entry.location()))
          .toList();
    }
  }
}
