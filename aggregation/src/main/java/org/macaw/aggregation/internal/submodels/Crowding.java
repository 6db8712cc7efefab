package org.macaw.aggregation.internal.submodels;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.List;

/**
 * How callers that share several servers gather at one. A caller that is held there is missing from
 * the queues of the others, so its rivals pass those sooner and arrive here faster. Submodels that
 * took each caller's time away as given would find waits too short.
 */
final class Crowding {
  /** A caller that is nearly always at one server has no time away that could be known well. */
  private static final double LEAST_AWAY = 0.05;

  private final double[] scarcity;

  /** For each layer, the requests that it holds. */
  private final double[] held;

  Crowding(List<Layer> layers, double[] scarcity) {
    this.scarcity = scarcity;
    held = new double[layers.size()];
    for (Layer layer : layers) {
      for (Link link : layer.incoming) {
        held[layer.number] += layer.isClients() ? 0 : link.held();
      }
    }
  }

  /** Returns, for each pair of links, the share by which a held second one speeds up the first. */
  double[][] among(Layer server) {
    List<Link> links = server.incoming;
    List<Int2DoubleMap> missing = links.stream().map(this::missingElsewhere).toList();
    double[][] shares = new double[links.size()][links.size()];
    for (int t = 0; t < shares.length; t++) {
      Link here = links.get(t);
      for (Link there : elsewhere(here)) {
        double gain = gainPerRequest(here, there);
        for (int u = 0; u < shares.length; u++) {
          shares[t][u] += u == t ? 0 : gain * missing.get(u).get(there.server.number);
        }
      }
    }
    return shares;
  }

  /** Returns how many fewer requests each other server holds while one of a link is held. */
  private Int2DoubleMap missingElsewhere(Link here) {
    Int2DoubleMap missing = new Int2DoubleOpenHashMap();
    for (Link there : elsewhere(here)) {
      missing.put(there.server.number, there.held() * perMemberAway(here));
    }
    return missing;
  }

  /** Returns the share of a link's time away that each request held by another server makes. */
  private double gainPerRequest(Link here, Link there) {
    double others = held[there.server.number] - there.held() * scarcityOf(there);
    double lost = there.flow() * Math.max(0, there.response() - there.holding().early().mean());
    return others > 0 ? lost / others * perMemberAway(here) : 0;
  }

  /** Returns 1 over the members of a link's caller that are away from its server. */
  private double perMemberAway(Link link) {
    return scarcityOf(link) / Math.max(LEAST_AWAY, 1 - scarcityOf(link) * link.held());
  }

  private double scarcityOf(Link link) {
    return link.caller == null ? 0 : scarcity[link.caller.number];
  }

  private static List<Link> elsewhere(Link here) {
    return here.caller == null
        ? List.of()
        : here.caller.outgoing.stream().filter(there -> !there.equals(here)).toList();
  }
}
