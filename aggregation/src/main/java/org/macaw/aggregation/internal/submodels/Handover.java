package org.macaw.aggregation.internal.submodels;

import java.util.List;

/**
 * How callers and callees meet at a server that they share, such as a processor. They do not meet
 * by chance: a call passes one thread of control down, and a reply can set two going at once.
 */
final class Handover {
  /**
   * At 1 two callers would meet only at infinite arrival rates. This leaves a saturated server idle
   * for about a hundredth of the time, and the passes converge.
   */
  private static final double MOST_BOUND = 0.99;

  /** The arrival rates are linear in the attraction, which holds only while it is moderate. */
  private static final double MOST_ATTRACTION = 2;

  private final List<Layer> layers;
  private final double[] scarcity;

  /**
   * For each layer, the members of each layer above that are blocked behind a busy one of its own.
   */
  private final double[][] blocked;

  Handover(List<Layer> layers, double[] scarcity) {
    this.layers = layers;
    this.scarcity = scarcity;
    blocked = new double[layers.size()][];
    for (Layer layer : layers) {
      double[] behind = new double[layer.number];
      for (Link link : layer.incoming) {
        if (link.caller != null) {
          double held = link.held() / layer.work();
          double[] further = blocked[link.caller.number];
          for (int above = 0; above < further.length; above++) {
            behind[above] += held * further[above];
          }
          behind[link.caller.number] += held;
        }
      }
      blocked[layer.number] = behind;
    }
  }

  /**
   * Returns, for each link and layer, the share of the layer's arrivals that a held request of the
   * link prevents. It counts those queued behind the link's caller as well as the one being served.
   *
   * <p>Only a member that is away from the server can arrive. If a share b of the members is
   * blocked and a share p of the others is at the server, the blocked make up b / (1 - (1 - b) p)
   * of those away. That nears 1 where they have nowhere else to be, so the server never idles while
   * they work.
   */
  double[][] prevented(Layer server) {
    double[] away = away(server);
    return server.incoming.stream().map(link -> prevented(link, away)).toArray(double[][]::new);
  }

  private double[] prevented(Link link, double[] away) {
    double[] prevented = new double[layers.size()];
    if (link.caller == null) {
      return prevented;
    }
    prevented[link.caller.number] = scarcity[link.caller.number];
    double[] behind = blocked[link.caller.number];

    for (int above = 0; above < behind.length; above++) {
      if (behind[above] > 0 && scarcity[above] > 0) {
        Layer layer = layers.get(above);
        double members = 1 / scarcity[above];
        double elsewhere = Math.max(0, members - layer.threads + layer.idle()) + away[above];
        double present = members - elsewhere - link.held() * behind[above];
        // With several cores a wait needs more than a pair, and pairs that exclude each other
        // wholly would leave none. The root lies between that and no effect.
        double bound = MOST_BOUND / Math.sqrt(Math.max(1, link.server.capacity()));
        double here = present > 0 ? bound * present / (present + elsewhere) : 0;
        double share = Math.min(1, behind[above]);
        prevented[above] = scarcity[above] * share / (1 - (1 - share) * here);
      }
    }
    return prevented;
  }

  /**
   * Returns, for each layer, its busy members that neither are at a server nor wait for one there.
   */
  private double[] away(Layer server) {
    double[] away = new double[server.number];
    for (int number = away.length - 1; number >= 0; number--) {
      Layer layer = layers.get(number);
      if (layer.below.get(server.number)) {
        for (Job job : layer.jobs()) {
          away[number] += job.flow * job.ownTime();
        }
        for (Link link : layer.outgoing) {
          Layer callee = link.server;
          if (callee.below.get(server.number)) {
            away[number] += link.held() * away[callee.number] / callee.work();
          } else if (!callee.equals(server)) {
            away[number] += link.held();
          }
        }
      }
    }
    return away;
  }

  /**
   * Returns by what share two links of a server meet more often than by chance. After a reply the
   * caller goes on, and so does a callee that has a late phase or another request: both then arrive
   * at once, and stay together until the first is done.
   */
  static double attraction(Link one, Link other) {
    double replies = repliesThatGoOn(one, other) + repliesThatGoOn(other, one);
    if (replies == 0) {
      return 0;
    }
    double overlap = 1 / (1 / one.holding().early().mean() + 1 / other.holding().early().mean());
    return overlap > 0
        ? Math.min(MOST_ATTRACTION, replies * overlap / (one.held() * other.held()))
        : 0;
  }

  private static double repliesThatGoOn(Link upper, Link lower) {
    if (upper.caller != null) {
      for (Link call : upper.caller.outgoing) {
        if (call.server.equals(lower.caller)) {
          double stopping = (1 - call.holding().lingering()) * (1 - call.server.restarting);
          return Math.min(call.flow(), upper.flow()) * (1 - stopping);
        }
      }
    }
    return 0;
  }
}
