package org.macaw.formats.internal.folded;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Origin;

/** All that one declaration stands for, in every instance of the component around it. */
public final class FoldedPart {
  /** What was declared. The model itself counts as an instance. */
  public enum Kind {
    INSTANCE("instances"),
    AUTOMATON("automata"),
    QUEUE("queues"),
    VARIABLE("variables");

    private final String plural;

    Kind(String plural) {
      this.plural = plural;
    }
  }

  private record Declared(Kind kind, String name) {}

  private final @Nullable FoldedPart owner;
  private final Kind kind;
  private final String declared;
  private final Map<Declared, FoldedPart> parts = new LinkedHashMap<>();
  private final SetMultimap<Optional<Origin.Instance>, Integer> indexesByOwner =
      HashMultimap.create();
  private final Set<String> descriptions = new LinkedHashSet<>();
  private final StateGraph states = new StateGraph();
  private final NavigableSet<Integer> indexes = new TreeSet<>();

  FoldedPart(@Nullable FoldedPart owner, Kind kind, String declared) {
    this.owner = owner;
    this.kind = kind;
    this.declared = declared;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns what an instance holds. */
  public List<FoldedPart> parts() {
    return List.copyOf(parts.values());
  }

  /** Returns the states and transitions that any automaton of the family has. */
  public StateGraph states() {
    return states;
  }

  public boolean isFamily() {
    return !indexes.isEmpty();
  }

  /** Returns its name with the range of its family, such as {@code Backlog[1..4]}. */
  public String name() {
    return declared + (isFamily() ? IndexPairs.range(indexes) : "");
  }

  /** Returns its name after those of the instances around it. */
  public String fullName() {
    return owner == null || owner.owner == null ? name() : owner.fullName() + "." + name();
  }

  /** Returns the size of its family, and what each in it is like. */
  public List<String> details() {
    IntSummaryStatistics sizes =
        indexesByOwner.asMap().values().stream().mapToInt(Collection::size).summaryStatistics();
    String description = descriptions.size() > 1 ? "sizes differ" : String.join("", descriptions);
    if (sizes.getMax() <= 1) {
      return description.isEmpty() ? List.of() : List.of(description);
    }
    String count = (sizes.getMin() < sizes.getMax() ? "up to " : "") + sizes.getMax();
    if (kind == Kind.INSTANCE) {
      return List.of(count + " × " + description);
    }
    String family = count + " " + kind.plural;
    return description.isEmpty()
        ? List.of(family)
        : List.of(family, description + (descriptions.size() == 1 ? " each" : ""));
  }

  /** Returns its own part that is or holds another, or null if the other lies outside it. */
  public @Nullable FoldedPart partAround(FoldedPart other) {
    FoldedPart around = other;
    while (around != null && !equals(around.owner)) {
      around = around.owner;
    }
    return around;
  }

  Set<Integer> indexesIn(Optional<Origin.Instance> instance) {
    return indexesByOwner.get(instance);
  }

  FoldedPart owner() {
    return Objects.requireNonNull(owner);
  }

  FoldedPart part(Kind of, String name) {
    return parts.computeIfAbsent(new Declared(of, name), key -> new FoldedPart(this, of, name));
  }

  void add(Origin origin, String description) {

    descriptions.add(description);
    if (origin.index() != null) {
      indexes.add(origin.index());
      indexesByOwner.put(Optional.ofNullable(origin.instance()), origin.index());
    }
  }
}
