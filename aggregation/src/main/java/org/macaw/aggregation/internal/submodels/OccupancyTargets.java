package org.macaw.aggregation.internal.submodels;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.aggregation.internal.layers.MemberPool;

/**
 * How many requests of each link should be in service and in the queue, by Little's law and the
 * work that each finds ahead of it. The totals are the chain's.
 */
final class OccupancyTargets {
  final double[] working;
  final double[] queued;

  OccupancyTargets(Layer layer, boolean tracked, ChainMeans census) {
    int links = layer.incoming.size();
    double[] service = new double[links];
    double[] waiting = new double[links];
    for (int i = 0; i < links; i++) {
      Link link = layer.incoming.get(i);
      double slowdown =
          layer.pool.kind() == MemberPool.Kind.SHARED && census.progress[i] > 0
              ? census.working[i] / census.progress[i]
              : 1;
      service[i] = census.arrived[i] * link.holding().early().mean() * slowdown;
      waiting[i] = census.arrived[i] * link.average(census.arrivalStatistics[i]::workAhead);
    }
    double inService = StatUtils.sum(census.working);
    working = tracked ? census.working : scaled(service, inService);
    queued = scaled(waiting, Math.max(0, StatUtils.sum(census.held) - inService));
  }

  private static double[] scaled(double[] parts, double total) {
    return StatUtils.sum(parts) > 0 ? MathArrays.normalizeArray(parts, total) : parts;
  }
}
