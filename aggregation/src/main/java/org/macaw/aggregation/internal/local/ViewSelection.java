package org.macaw.aggregation.internal.local;

import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.macaw.composition.internal.rules.Part;

/**
 * Chooses the parts of each view from the graph of parts. A view starts from the supports of one
 * automaton, or from one support, and takes in neighbouring supports, nearest first. The rivals in
 * one of the {@link Races} get a view together as soon as they fit one.
 */
final class ViewSelection {
  private final Decomposition model;
  private final List<int[]> supports = new ArrayList<>();
  private final List<int[]> centres = new ArrayList<>();
  private final List<IntArrayList> supportsOfPart = new ArrayList<>();

  /** Takes further sets of parts that some view should hold, as those of a measure. */
  ViewSelection(Decomposition model, List<int[]> wanted) {
    this(model, wanted, Races.writers(model));
  }

  /** Returns a selection that takes no account of instantaneous rules. */
  static ViewSelection unbundled(Decomposition model) {
    return new ViewSelection(model, List.of(), Collections.nCopies(model.parts.size(), List.of()));
  }

  private ViewSelection(Decomposition model, List<int[]> wanted, List<List<RuleGroup>> writers) {
    this.model = model;

    List<IntArrayList> bundles = bundles(writers);
    Stream<int[]> races = writers.stream().filter(groups -> groups.size() > 1).map(Races::partsOf);
    Streams.concat(model.groups.stream().map(group -> group.parts), wanted.stream(), races)
        .forEach(
            parts ->
                supports.add(
                    Arrays.stream(parts)
                        .flatMap(part -> bundles.get(part).intStream())
                        .distinct()
                        .toArray()));
    model.parts.stream()
        .filter(part -> part.part.kind() == Part.Kind.AUTOMATON)
        .forEach(part -> centres.add(bundles.get(part.index).toIntArray()));
    model.parts.forEach(part -> supportsOfPart.add(new IntArrayList()));
    for (int s = 0; s < supports.size(); s++) {
      for (int part : supports.get(s)) {
        supportsOfPart.get(part).add(s);
      }
    }
  }

  /** Returns the most parts that one rule touches, which the smallest views must have. */
  int widest() {
    return supports.stream()
        .limit(model.groups.size())
        .mapToInt(parts -> parts.length)
        .max()
        .orElse(0);
  }

  /**
   * Returns for each part those that no view separates from it. A queue or variable stays with the
   * one automaton that empties it at once, whatever fills it. A view without that server could not
   * tell an entry that waits from one that passes through in no time.
   */
  private List<IntArrayList> bundles(List<List<RuleGroup>> writers) {
    List<IntArrayList> bundles = new ArrayList<>();
    model.parts.forEach(part -> bundles.add(IntArrayList.of(part.index)));
    for (PartStates part : model.parts) {
      List<RuleGroup> takers =
          writers.get(part.index).stream()
              .filter(group -> group.takenAtOnce.get(part.index))
              .toList();
      int[] partners = Races.partsOf(takers.isEmpty() ? writers.get(part.index) : takers);
      if (part.part.kind() != Part.Kind.AUTOMATON && partners.length == 2) {
        PartStates server = model.parts.get(partners[partners[0] == part.index ? 1 : 0]);
        IntArrayList bundle = bundles.get(server.index);
        if (server.part.kind() == Part.Kind.AUTOMATON && bundle.size() == 1) {
          bundle.add(part.index);
          bundles.set(part.index, bundle);
        }
      }
    }
    return bundles;
  }

  /** Returns views of up to so many parts, each with its parts from the middle outwards. */
  List<int[]> views(int size) {
    List<int[]> views = new ArrayList<>();
    List<List<IntOpenHashSet>> holding =
        model.parts.stream().<List<IntOpenHashSet>>map(part -> new ArrayList<>()).toList();
    List<int[]> seeds = new ArrayList<>(centres);
    supports.stream()
        .filter(support -> support.length > 0 && support.length <= size)
        .forEach(seeds::add);
    model.parts.forEach(part -> seeds.add(new int[] {part.index}));
    for (int i = 0; i < seeds.size(); i++) {
      int[] seed = seeds.get(i);
      // A support needs a view of its own only if it lies in none yet.
      int[] view = i < centres.size() || !isHeld(seed, holding, 0) ? grown(seed, size) : seed;
      if (!isHeld(view, holding, 0)) {
        views.add(view);
        IntOpenHashSet set = new IntOpenHashSet(view);
        Arrays.stream(view).forEach(part -> holding.get(part).add(set));
      }
    }
    views.removeIf(view -> isHeld(view, holding, view.length + 1));
    return views;
  }

  /** Returns the mean, over some views, of the product of their parts' states. */
  double jointStates(List<int[]> sets) {
    return sets.stream()
        .mapToDouble(
            parts ->
                Arrays.stream(parts)
                    .mapToDouble(part -> model.parts.get(part).count())
                    .reduce(1, (a, b) -> a * b))
        .average()
        .orElseThrow();
  }

  /** Returns how many neighbours the best-connected part has. */
  int mostNeighbours() {
    List<Set<Integer>> neighbours =
        model.parts.stream().<Set<Integer>>map(part -> new HashSet<>()).toList();
    model.groups.forEach(
        group ->
            Arrays.stream(group.parts)
                .forEach(part -> neighbours.get(part).addAll(Ints.asList(group.parts))));
    return neighbours.stream().mapToInt(Set::size).max().orElse(1) - 1;
  }

  private static boolean isHeld(int[] parts, List<List<IntOpenHashSet>> holding, int leastSize) {
    return Arrays.stream(parts)
        .mapToObj(holding::get)
        .min(Comparator.comparingInt(List::size))
        .orElseThrow()
        .stream()
        .anyMatch(
            view -> view.size() >= leastSize && Arrays.stream(parts).allMatch(view::contains));
  }

  private int[] grown(int[] seed, int size) {
    Map<Integer, Integer> distances = new LinkedHashMap<>();
    Arrays.stream(seed).forEach(part -> distances.put(part, 0));
    int origin =
        supportsOfPart.get(seed[seed.length - 1]).isEmpty()
            ? 0
            : supportsOfPart.get(seed[seed.length - 1]).getInt(0);
    while (true) {
      int best = -1;
      int[] bestScore = {Integer.MAX_VALUE};
      for (Map.Entry<Integer, Integer> held : distances.entrySet()) {
        for (int s : supportsOfPart.get(held.getKey())) {
          int added =
              (int)
                  Arrays.stream(supports.get(s))
                      .filter(part -> !distances.containsKey(part))
                      .count();
          // Counting on from the seed breaks ties alike all round a ring.
          int[] score = {held.getValue() + 1, added, Math.floorMod(s - origin, supports.size())};
          if (added > 0
              && distances.size() + added <= size
              && Arrays.compare(score, bestScore) < 0) {
            best = s;
            bestScore = score;
          }
        }
      }
      if (best < 0) {
        return Ints.toArray(distances.keySet());
      }
      for (int part : supports.get(best)) {
        distances.putIfAbsent(part, bestScore[0]);
      }
    }
  }
}
