package org.macaw.aggregation.internal.submodels;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The busy servers of a layer, counted by phase. A state is this and the number queued. */
final class BusyServers {
  final int[] counts;
  final int size;

  /** The members in their early phase. */
  final int early;

  /** How many of those work for each link, or zeros if that is not tracked. */
  final IntList known;

  private final @Nullable BusyServers[] more;
  private final @Nullable BusyServers[] fewer;

  /** The state for each number queued. */
  final int[] states;

  private BusyServers(int[] counts, ServerPhases detail, Layer layer) {
    this.counts = counts;
    size = Arrays.stream(counts).sum();
    early = Arrays.stream(counts, 0, detail.earlyKinds()).sum();
    int[] working = new int[detail.links()];
    for (int kind = 0; kind < detail.earlyKinds() && detail.tracked(); kind++) {
      working[kind / detail.earlyStages()] += counts[kind];
    }
    known = IntArrayList.wrap(working);
    more = new BusyServers[counts.length];
    fewer = new BusyServers[counts.length];
    states = new int[size == layer.threads ? Math.max(0, layer.mostHeld() - early) + 1 : 1];
  }

  /** Returns all that are possible, smallest first. */
  static List<BusyServers> all(Layer layer, ServerPhases detail) {
    List<BusyServers> configurations =
        new ArrayList<>(List.of(new BusyServers(new int[detail.kinds()], detail, layer)));
    Map<IntList, BusyServers> found = new HashMap<>();
    for (int next = 0; next < configurations.size(); next++) {
      BusyServers busyServers = configurations.get(next);
      for (int kind = 0; kind < detail.kinds() && busyServers.size < layer.threads; kind++) {
        if (busyServers.hasRoomFor(kind, detail, layer)) {
          int[] counts = busyServers.counts.clone();
          counts[kind]++;
          BusyServers larger = found.get(IntArrayList.wrap(counts));
          if (larger == null) {
            larger = new BusyServers(counts, detail, layer);
            found.put(IntArrayList.wrap(counts), larger);
            configurations.add(larger);
          }
          busyServers.more[kind] = larger;
          larger.fewer[kind] = busyServers;
        }
      }
    }
    return configurations;
  }

  private boolean hasRoomFor(int kind, ServerPhases detail, Layer layer) {
    int link = kind / detail.earlyStages();
    return kind >= detail.earlyKinds()
        || (detail.tracked()
            ? known.getInt(link) < layer.incoming.get(link).mostHeld()
            : early < layer.mostHeld());
  }

  BusyServers with(int kind) {
    return Objects.requireNonNull(more[kind]);
  }

  BusyServers without(int kind) {
    return Objects.requireNonNull(fewer[kind]);
  }
}
