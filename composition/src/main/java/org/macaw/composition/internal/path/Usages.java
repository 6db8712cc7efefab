package org.macaw.composition.internal.path;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Rules;

/** The usage of every step that a path has met. */
final class Usages {
  private final Map<Step, Usage> all = new LinkedHashMap<>();
  private final PerLocalState<List<Usage>> byLocal;

  Usages(Rules rules) {
    byLocal = new PerLocalState<>(rules, local -> new ArrayList<>(2));
  }

  Usage of(LocalState local, CompiledTransition transition) {
    List<Usage> known = byLocal.get(local.id());
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).step.transition() == transition) {
        return known.get(i);
      }
    }
    Usage usage = all.computeIfAbsent(new Step(transition, local.memberClass()), Usage::new);
    known.add(usage);
    return usage;
  }

  List<Usage> all() {
    return List.copyOf(all.values());
  }
}
