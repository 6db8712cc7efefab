package org.macaw.automata.internal.check.expansion;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.terms.IndexRange;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.syntax.Declaration;

/** The names at the top of the model, or in one instance of a component. */
public final class Namespace {
  final Origin.@Nullable Instance instance;
  final Symbols symbols;
  final Map<String, Part> parts = new LinkedHashMap<>();

  /** The instances whose {@code use} has an error, and whose absence needs no second one. */
  final Set<String> failed = new HashSet<>();

  /** What the component's event parameters stand for. Any other event is the instance's own. */
  final Map<String, EventReference> eventArguments = new HashMap<>();

  /**
   * An automaton, a queue or an instance, or a family of them.
   *
   * @param instances those of a {@code use}, in the order of their indexes
   */
  record Part(Declaration declaration, @Nullable IndexRange range, List<Namespace> instances) {
    boolean isInstance() {
      return declaration instanceof Declaration.OfInstance;
    }

    Namespace instance(@Nullable Integer index) {
      return instances.get(index == null || range == null ? 0 : index - range.first());
    }
  }

  Namespace(Origin.@Nullable Instance instance, Symbols symbols) {
    this.instance = instance;
    this.symbols = symbols;
  }

  Origin origin(String name, @Nullable Integer index) {
    return new Origin(instance, name, index);
  }

  EventReference event(String name) {
    EventReference argument = eventArguments.get(name);
    return argument != null ? argument : new EventReference.Named(origin(name, null), null, false);
  }

  /** Returns the names of the instances, and of the parts of one other kind. */
  List<String> names(Class<? extends Declaration> kind) {
    return parts.values().stream()
        .filter(part -> part.isInstance() || kind.isInstance(part.declaration()))
        .map(part -> part.declaration().name().text())
        .toList();
  }
}
