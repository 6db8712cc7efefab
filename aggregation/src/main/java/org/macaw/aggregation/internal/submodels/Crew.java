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

/** How many of a layer's members are of each kind. With the number queued, it is a state. */
final class Crew {
  final int[] counts;
  final int size;

  /** The members in their early phase. */
  final int early;

  /** How many of those work for each link, or zeros if that is not tracked. */
  final IntList known;

  private final @Nullable Crew[] more;
  private final @Nullable Crew[] fewer;

  /** The state for each number queued. */
  final int[] states;

  private Crew(int[] counts, Detail detail, Layer layer) {
    this.counts = counts;
    size = Arrays.stream(counts).sum();
    early = Arrays.stream(counts, 0, detail.earlyKinds()).sum();
    int[] working = new int[detail.links()];
    for (int kind = 0; kind < detail.earlyKinds() && detail.tracked(); kind++) {
      working[kind / detail.earlyStages()] += counts[kind];
    }
    known = IntArrayList.wrap(working);
    more = new Crew[counts.length];
    fewer = new Crew[counts.length];
    states = new int[size == layer.threads ? Math.max(0, layer.mostHeld() - early) + 1 : 1];
  }

  /** Returns all that are possible, smallest first. */
  static List<Crew> all(Layer layer, Detail detail) {
    List<Crew> crews = new ArrayList<>(List.of(new Crew(new int[detail.kinds()], detail, layer)));
    Map<IntList, Crew> found = new HashMap<>();
    for (int next = 0; next < crews.size(); next++) {
      Crew crew = crews.get(next);
      for (int kind = 0; kind < detail.kinds() && crew.size < layer.threads; kind++) {
        if (crew.hasRoomFor(kind, detail, layer)) {
          int[] counts = crew.counts.clone();
          counts[kind]++;
          Crew larger = found.get(IntArrayList.wrap(counts));
          if (larger == null) {
            larger = new Crew(counts, detail, layer);
            found.put(IntArrayList.wrap(counts), larger);
            crews.add(larger);
          }
          crew.more[kind] = larger;
          larger.fewer[kind] = crew;
        }
      }
    }
    return crews;
  }

  private boolean hasRoomFor(int kind, Detail detail, Layer layer) {
    int link = kind / detail.earlyStages();
    return kind >= detail.earlyKinds()
        || (detail.tracked()
            ? known.getInt(link) < layer.incoming.get(link).mostHeld()
            : early < layer.mostHeld());
  }

  Crew with(int kind) {
    return Objects.requireNonNull(more[kind]);
  }

  Crew without(int kind) {
    return Objects.requireNonNull(fewer[kind]);
  }
}
