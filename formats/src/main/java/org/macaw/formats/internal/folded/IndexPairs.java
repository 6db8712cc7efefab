package org.macaw.formats.internal.folded;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The indexes that a link joins within one instance, and the words for them. */
final class IndexPairs {
  private static final int MOST_LISTED = 4;

  /** An end that is no family has the index 0. */
  record Pair(int from, int to) {}

  private final Set<Pair> pairs;

  IndexPairs(Set<Pair> pairs) {
    this.pairs = pairs;
  }

  /** Returns words such as {@code [i] to [i+1]}, given the indexes of the family at each end. */
  String describe(Set<Integer> from, Set<Integer> to, boolean sameFamily) {
    NavigableSet<Integer> sources = new TreeSet<>(pairs.stream().map(Pair::from).toList());
    NavigableSet<Integer> targets = new TreeSet<>(pairs.stream().map(Pair::to).toList());
    if (to.isEmpty()) {
      return "from " + among(sources, from);
    } else if (from.isEmpty()) {
      return "to " + among(targets, to);
    }
    long size = from.size();
    if (sameFamily && size > 2 && pairs.size() == size * (size - 1)) {
      return "each to each other";
    } else if (pairs.size() == (long) sources.size() * targets.size()) {
      return among(sources, from) + " to " + among(targets, to);
    }
    return neighbours(from, to);
  }

  static String range(NavigableSet<Integer> indexes) {
    return "[" + indexes.first() + (indexes.size() > 1 ? ".." + indexes.last() : "") + "]";
  }

  /** An offset is named only if it holds wherever both of its ends exist. */
  private String neighbours(Set<Integer> sources, Set<Integer> targets) {
    Map<Integer, Integer> offsets = new TreeMap<>();
    pairs.forEach(pair -> offsets.merge(pair.to() - pair.from(), 1, Integer::sum));
    if (offsets.size() > 2 * MOST_LISTED
        || offsets.entrySet().stream()
            .anyMatch(
                offset ->
                    sources.stream().filter(i -> targets.contains(i + offset.getKey())).count()
                        != offset.getValue())) {
      return pairs.size() + " pairs";
    }
    int size = sources.size();
    List<String> named = new ArrayList<>();
    int wrapped = 0;
    for (int offset : offsets.keySet()) {
      int otherWay = offset > 0 ? offset - size : offset + size;
      if (sources.equals(targets) && 2 * Math.abs(offset) > size && offsets.containsKey(otherWay)) {
        wrapped++;
      }
    }
    // In a ring, every step to a neighbour has its counterpart across the ends.
    boolean ring = wrapped > 0 && 2 * wrapped == offsets.size() - (offsets.containsKey(0) ? 1 : 0);
    for (int offset : offsets.keySet()) {
      if (!ring || 2 * Math.abs(offset) < size) {
        named.add("[i" + (offset > 0 ? "+" : "") + (offset == 0 ? "" : offset) + "]");
      }
    }
    return named.size() > MOST_LISTED
        ? pairs.size() + " pairs"
        : "[i] to " + String.join(", ", named) + (ring ? " in a ring" : "");
  }

  private static String among(NavigableSet<Integer> some, Set<Integer> family) {
    if (some.size() > 1 && some.size() == family.size()) {
      return "each";
    } else if (some.last() - some.first() + 1 == some.size()) {
      return range(some);
    }
    return some.size() > MOST_LISTED
        ? some.size() + " of them"
        : some.stream().map(String::valueOf).collect(Collectors.joining(", ", "[", "]"));
  }
}
