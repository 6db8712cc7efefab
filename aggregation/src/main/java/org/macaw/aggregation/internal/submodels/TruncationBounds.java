package org.macaw.aggregation.internal.submodels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.aggregation.internal.layers.MemberPool;
import org.macaw.automata.problem.SolveException;
import org.macaw.numerics.internal.wide.LogSeries;

/**
 * Where the submodels truncate large pools and the queues of asynchronous requests. A bound grows
 * until the probability of reaching it is negligible.
 */
final class TruncationBounds {

  /** Small enough to cost little, and wide enough for most pools and for a load of a half. */
  private static final int FIRST = 24;

  /** The requests that a bound may turn away, in the mean. It is far below the tolerance. */
  private static final double NEGLIGIBLE = 2e-5;

  /** A longer queue means a load so near 1 that the error of the flows decides its length. */
  private static final int MOST_BACKLOG = 6000;

  /** With room for this many, a server that falls short by more than the doubt never catches up. */
  private static final int TELLING_BACKLOG = 300;

  /** The share by which the layers may misjudge a rate, before they call a server overloaded. */
  private static final double DOUBT = 0.08;

  private final Map<MemberPool, Integer> threads = new HashMap<>();
  private final Map<MemberPool, Integer> backlogs = new HashMap<>();

  /** Sizes the layers and links, and returns the layers of servers whose size is new. */
  List<Layer> apply(Hierarchy hierarchy) {
    List<Layer> resized = new ArrayList<>();
    for (Layer layer : hierarchy.layers) {
      if (layer.isClients()) {
        layer.threads = layer.pool.size();
      } else if (resize(layer)) {
        resized.add(layer);
      }
    }
    return resized;
  }

  private boolean resize(Layer layer) {
    List<Link> resized = new ArrayList<>();
    for (Link link : layer.incoming) {
      int most =
          link.caller == null ? backlogs.getOrDefault(layer.pool, FIRST) : link.caller.threads;
      if (most != link.mostHeld()) {
        link.demand = new double[most + 1];
        resized.add(link);
      }
    }
    int before = layer.threads;
    layer.threads =
        layer.pool.kind() == MemberPool.Kind.SHARED
            ? layer.mostHeld()
            : Math.min(mostBusy(layer), threads.getOrDefault(layer.pool, FIRST));
    resized.forEach(Link::resistAsIfAlone);
    return !resized.isEmpty() || layer.threads != before;
  }

  private static int mostBusy(Layer layer) {
    return Math.min(
        layer.pool.size(),
        layer.holding().lingering() > 0 ? MemberPool.UNLIMITED : layer.mostHeld());
  }

  /** Widens each bound that a solution reaches, and tells whether there was any. */
  boolean grow(Hierarchy hierarchy) {
    boolean grown = false;
    for (Layer layer : hierarchy.layers) {
      if (lacksMembers(layer)) {
        threads.put(layer.pool, 2 * layer.threads);
        grown = true;
      }
    }
    if (grown) {
      // A backlog may be due to members that were not counted, so it says nothing yet.
      return true;
    }
    for (Link link : hierarchy.links) {
      if (isBacklogReached(link) && link.mostHeld() <= MOST_BACKLOG) {
        backlogs.put(link.server.pool, 4 * link.mostHeld());
        grown = true;
      }
    }
    return grown;
  }

  /** Fails if sends pile up although all members that could serve them are counted. */
  static void requireRoom(Hierarchy hierarchy) {
    if (hierarchy.layers.stream().noneMatch(TruncationBounds::lacksMembers)) {
      for (Link link : hierarchy.links) {
        if (isBacklogReached(link) && (link.mostHeld() > MOST_BACKLOG || isSwamped(link))) {
          throw overloaded(link);
        }
      }
    }
  }

  private static boolean lacksMembers(Layer layer) {
    // A missing member only delays a request, so this bound may be reached more often.
    return !layer.isClients()
        && layer.threads < mostBusy(layer)
        && LogSeries.probabilities(layer.busy)[layer.threads] > 50 * NEGLIGIBLE;
  }

  private static boolean isBacklogReached(Link link) {
    return link.caller == null
        && LogSeries.probabilities(MathArrays.ebeAdd(link.demand, link.resistance))[link.mostHeld()]
            > NEGLIGIBLE / link.mostHeld();
  }

  /** A server that still speeds up with its backlog, as a large pool does, may yet catch up. */
  private static boolean isSwamped(Link link) {
    int most = link.mostHeld();
    return most > TELLING_BACKLOG
        && link.replyRate(most) < (1 - DOUBT) * link.flow()
        && link.replyRate(most) < (1 + DOUBT) * link.replyRate(most / 2);
  }

  private static SolveException overloaded(Link link) {
    return new SolveException(
        isSwamped(link) ? SolveException.Reason.UNSTABLE : SolveException.Reason.LIMIT,
        String.format(
            Locale.ROOT,
            "the approximation of mac finds %s %s: requests that nobody waits for come at a rate of %.4g, it serves %.4g, and over %d pile up. Check that with simulate",
            link.server.pool,
            isSwamped(link) ? "overloaded" : "overloaded, or with more requests than it can count",
            link.flow(),
            link.replyRate(link.mostHeld()),
            link.mostHeld()));
  }
}
