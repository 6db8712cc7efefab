package org.macaw.aggregation.internal.submodels;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * How much requests exclude each other. Two that are made on behalf of the same small pool can
 * seldom be at a server together, which submodels of neighbouring layers alone would miss.
 */
final class Interlock {
  /** An exclusion moves a wait by about its own size, and no wait is known as well as this. */
  private static final double NOTICEABLE = 0.02;

  private final double[] scarcity;

  /** The part of each layer's scarcity that those above it do not explain. */
  private final double[] excess;

  /** For each layer, the share of its busy time in which a member of each other layer waits. */
  private final double[][] awaited;

  private final Set<Refinement> refinements;
  private final Handover handover;
  private final Crowding crowding;

  /** Finds those parts of the exclusion that are among some refinements. */
  Interlock(List<Layer> layers, Set<Refinement> refinements) {
    this.refinements = refinements;
    scarcity = new double[layers.size()];
    excess = new double[layers.size()];
    awaited = new double[layers.size()][layers.size()];
    for (Layer layer : layers) {
      double[] shares = awaited[layer.number];
      double busy = layer.work();
      for (Job job : layer.jobs()) {
        double share = job.flow * job.holding.early().mean() / busy;
        Arrays.setAll(shares, above -> shares[above] + share * job.lineage[above]);
      }
      scarcity[layer.number] = refinements.contains(Refinement.INTERLOCK) ? layer.scarcity() : 0;
      excess[layer.number] = Math.max(0, scarcity[layer.number] - common(shares, shares));
    }
    handover = new Handover(layers, scarcity);
    crowding = new Crowding(layers, scarcity);
  }

  /**
   * Returns, for each pair of links, the share of one's arrivals that a held other one prevents. It
   * is negative where they come together.
   */
  double[][] among(Layer server) {
    List<Link> links = server.incoming;
    double[][] lineages = links.stream().map(Link::lineage).toArray(double[][]::new);
    double[][] prevented =
        links.size() > 1 && refinements.contains(Refinement.TURNS)
            ? handover.prevented(server)
            : Arrays.stream(lineages)
                .map(lineage -> MathArrays.ebeMultiply(scarcity, lineage))
                .toArray(double[][]::new);
    // Among many replicas a link descends from few of the layers.
    int[][] ancestors =
        Arrays.stream(lineages)
            .map(
                lineage ->
                    IntStream.range(0, lineage.length)
                        .filter(layer -> lineage[layer] != 0)
                        .toArray())
            .toArray(int[][]::new);
    double[][] exclusion = new double[links.size()][links.size()];
    double[][] speedUps =
        refinements.contains(Refinement.CROWDING)
            ? crowding.among(server)
            : new double[links.size()][links.size()];
    for (int t = 0; t < lineages.length; t++) {
      for (int u = 0; u < t; u++) {
        double common = 0;
        double most = 0;
        for (int layer : ancestors[t]) {
          common += excess[layer] * lineages[t][layer] * lineages[u][layer];
          most = Math.max(most, lineages[t][layer] * prevented[u][layer]);
        }
        for (int layer : ancestors[u]) {
          most = Math.max(most, lineages[u][layer] * prevented[t][layer]);
        }
        most = Math.max(most, common);
        double attraction =
            refinements.contains(Refinement.REPLIES)
                ? Handover.attraction(links.get(t), links.get(u))
                : 0;
        double meeting = Math.max(0, 1 - most) * (1 + attraction);
        exclusion[t][u] = 1 - meeting * (1 + speedUps[t][u]);
        exclusion[u][t] = 1 - meeting * (1 + speedUps[u][t]);
      }
      Layer caller = links.get(t).caller;
      if (caller != null) {
        // The caller's demand already has the exclusion that is usual among its threads.
        double usual =
            common(awaited[caller.number], awaited[caller.number]) + excess[caller.number];
        double found = Math.min(1, common(lineages[t], lineages[t]));
        exclusion[t][t] = usual < found ? (found - usual) / (1 - usual) : 0;
      }
    }
    return exclusion;
  }

  /**
   * Tells whether two links of some server exclude each other noticeably more or less in another.
   */
  boolean differsFrom(Interlock other, Collection<Layer> servers) {
    for (Layer server : servers) {
      double[][] here = among(server);
      double[][] there = other.among(server);
      for (int link = 0; link < here.length; link++) {
        if (MathArrays.distanceInf(here[link], there[link]) > NOTICEABLE) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the share of a server's work that each of its jobs keeps away by being there. */
  ToDoubleFunction<Job> absent(Layer server) {
    double[] lineage = new double[scarcity.length];
    double work = server.work();
    for (Job job : server.jobs()) {
      double share = job.flow * job.holding.mean() / work;
      Arrays.setAll(lineage, layer -> lineage[layer] + share * job.lineage[layer]);
    }
    return job -> common(job.lineage, lineage);
  }

  private double common(double[] one, double[] other) {
    double common = 0;
    for (int layer = 0; layer < one.length; layer++) {
      common += excess[layer] * one[layer] * other[layer];
    }
    return common;
  }
}
