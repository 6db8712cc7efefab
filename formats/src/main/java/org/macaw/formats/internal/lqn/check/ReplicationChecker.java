package org.macaw.formats.internal.lqn.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.ReplicationPlan;
import org.macaw.formats.internal.lqn.model.Request;

/** Checks that replicas can be shared out evenly, among processors and among callers. */
final class ReplicationChecker {
  /** Replicas are written out, and so are the requests between them. */
  private static final int MOST_REPLICAS = 2000;

  private static final int MOST_REQUESTS = 50_000;

  private final ErrorCollector errors = new ErrorCollector();
  private final LayeredNetwork layers;
  private final ReplicationPlan replication;

  private ReplicationChecker(LayeredNetwork layers) {
    this.layers = layers;
    replication = layers.replication();
  }

  static void check(CallGraph requests) {
    ReplicationChecker checker = new ReplicationChecker(requests.layers);
    checker.counts();
    checker.fans("fan-out", checker.replication.fanOuts());
    checker.fans("fan-in", checker.replication.fanIns());
    checker.errors.throwIfAny();
    requests.layers.tasks().forEach(checker::hosting);
    checker.requests(requests);
    checker.errors.throwIfAny();
  }

  private void counts() {
    layers.processors().forEach(one -> count("processor", Owner.of(one), one.location()));
    layers.tasks().forEach(one -> count("task", Owner.of(one), one.location()));
  }

  private void count(String sort, Owner owner, Location location) {
    int count = replication.replicasOf(owner);
    if (count < 1 || count > MOST_REPLICAS) {
      errors.error(
          location,
          "the %s '%s' has %s replicas, and may have from 1 to %s"
              .formatted(sort, owner.name(), count, MOST_REPLICAS));
    }
  }

  private void fans(String kind, List<ReplicationPlan.Fan> fans) {
    Set<String> tasks =
        layers.tasks().stream().map(LayeredNetwork.Task::name).collect(Collectors.toSet());
    Map<List<String>, Integer> given = new HashMap<>();
    for (ReplicationPlan.Fan fan : fans) {
      errors.resolve("a " + kind + " is from the task", fan.client(), tasks);
      errors.resolve("a " + kind + " is to the task", fan.server(), tasks);
      String subject =
          "the %s from '%s' to '%s'".formatted(kind, fan.client().text(), fan.server().text());
      Integer before =
          given.putIfAbsent(List.of(fan.client().text(), fan.server().text()), fan.count());
      if (fan.count() < 1) {
        errors.error(fan.client().location(), subject + " must be at least 1");
      } else if (before != null && before != fan.count()) {
        errors.error(
            fan.client().location(),
            "%s is given as both %s and %s".formatted(subject, before, fan.count()));
      }
    }
  }

  private void hosting(LayeredNetwork.Task task) {
    int copies = replication.replicasOf(Owner.of(task));
    int hosts =
        replication.replicasOf(new Owner(LayeredNetwork.Processor.class, task.processor().text()));
    if (copies % hosts != 0) {
      errors.error(
          task.location(),
          "the task '%s' has %s, which cannot be shared evenly among the %s of its processor '%s'"
              .formatted(
                  task.name(), Wording.count(copies, "replica"), hosts, task.processor().text()));
    }
  }

  private void requests(CallGraph requests) {
    Set<List<String>> seen = new HashSet<>();
    long total = 0;
    for (Request request : requests.graph.edgeSet()) {
      LayeredNetwork.Task client = request.from().task;
      LayeredNetwork.Task server = request.to().task;
      total +=
          (long) replication.replicasOf(Owner.of(client))
              * replication.fanOut(client.name(), server.name());
      if (seen.add(List.of(client.name(), server.name()))) {
        balance(client, server, request.location());
      }
    }
    if (total > MOST_REQUESTS && !replication.replicas().isEmpty()) {
      errors.error(
          layers.location(),
          "the replicas make %s different requests to each other, and may make %s"
              .formatted(total, MOST_REQUESTS));
    }
  }

  private void balance(LayeredNetwork.Task client, LayeredNetwork.Task server, Location location) {
    int clients = replication.replicasOf(Owner.of(client));
    int servers = replication.replicasOf(Owner.of(server));
    int fanOut = replication.fanOut(client.name(), server.name());
    long links = (long) clients * fanOut;
    String facts =
        "'%s' has %s with a fan-out of %s to '%s', which has %s"
            .formatted(
                client.name(),
                Wording.count(clients, "replica"),
                fanOut,
                server.name(),
                Wording.count(servers, "replica"));
    if (fanOut > servers) {
      errors.error(location, facts + "; a fan-out cannot exceed those");
    } else if (links % servers != 0) {
      errors.error(
          location, facts + "; the replicas times the fan-out must be a multiple of those");
    } else {
      replication.fanIns().stream()
          .filter(fan -> fan.joins(client.name(), server.name()) && fan.count() != links / servers)
          .findFirst()
          .ifPresent(
              fan ->
                  errors.error(
                      fan.client().location(),
                      facts + ", so the fan-in is " + links / servers + " and not " + fan.count()));
    }
  }
}
