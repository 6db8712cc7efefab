package org.macaw.formats.internal.lqn.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;
import org.macaw.formats.internal.lqn.model.ReplicationPlan;

/** Collects what a file of either form says about replicas. */
final class ReplicationRecords {
  private final Map<Owner, Integer> replicas = new LinkedHashMap<>();
  private final List<ReplicationPlan.Fan> fanOuts = new ArrayList<>();
  private final List<ReplicationPlan.Fan> fanIns = new ArrayList<>();

  void replicas(Class<?> sort, String name, int count) {
    if (count != 1) {
      replicas.put(new Owner(sort, name), count);
    }
  }

  void fan(boolean out, Name client, Name server, int count) {
    (out ? fanOuts : fanIns).add(new ReplicationPlan.Fan(client, server, count));
  }

  ReplicationPlan build() {
    return new ReplicationPlan(replicas, List.copyOf(fanOuts), List.copyOf(fanIns));
  }
}
