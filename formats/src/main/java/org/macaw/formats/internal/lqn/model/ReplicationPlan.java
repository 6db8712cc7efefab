package org.macaw.formats.internal.lqn.model;

import java.util.List;
import java.util.Map;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/**
 * Which processors and tasks stand for several like ones, and how their copies call each other.
 *
 * @param replicas of each processor or task, where the file gives more than one
 * @param fanOuts how many replicas of a server each replica of a client asks, where it is given
 * @param fanIns how many replicas of a client ask each replica of a server, where it is given
 */
public record ReplicationPlan(Map<Owner, Integer> replicas, List<Fan> fanOuts, List<Fan> fanIns) {
  /** A fan-in or a fan-out between two tasks. */
  public record Fan(Name client, Name server, int count) {
    public boolean joins(String clientTask, String serverTask) {
      return client.text().equals(clientTask) && server.text().equals(serverTask);
    }
  }

  public int replicasOf(Owner owner) {
    return replicas.getOrDefault(owner, 1);
  }

  public int fanOut(String client, String server) {
    return fanOuts.stream()
        .filter(fan -> fan.joins(client, server))
        .mapToInt(Fan::count)
        .findFirst()
        .orElse(1);
  }
}
