package org.macaw.formats.internal.folded;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.macaw.automata.internal.model.Origin;

/** Which members of two families a link joins, in each copy of the instance that holds both. */
final class JoinedMembers {
  private final SetMultimap<Optional<Origin.Instance>, IndexPairs.Pair> pairs =
      HashMultimap.create();
  private boolean incomplete;

  /** Adds a pair, which is only a sample if there were too many to visit. */
  void add(Origin from, Origin to, boolean sample) {
    pairs.put(
        Optional.ofNullable(from.instance()),
        new IndexPairs.Pair(
            Objects.requireNonNullElse(from.index(), 0),
            Objects.requireNonNullElse(to.index(), 0)));
    incomplete |= sample;
  }

  void addAll(JoinedMembers other) {
    pairs.putAll(other.pairs);
    incomplete |= other.incomplete;
  }

  /** Returns the words that hold in every copy, or none if neither end is a family. */
  String describe(FoldedPart from, FoldedPart to) {
    if (!from.isFamily() && !to.isFamily()) {
      return "";
    } else if (incomplete) {
      return "many to many";
    }
    Set<String> all = new HashSet<>();
    for (Optional<Origin.Instance> copy : pairs.keySet()) {
      Set<Integer> sources = from.indexesIn(copy);
      Set<Integer> targets = to.indexesIn(copy);
      // Families of one leave nothing to tell apart.
      if (sources.size() > 1 || targets.size() > 1) {
        all.add(new IndexPairs(pairs.get(copy)).describe(sources, targets, from.equals(to)));
      }
    }
    return all.size() > 1 ? "members vary" : String.join("", all);
  }
}
