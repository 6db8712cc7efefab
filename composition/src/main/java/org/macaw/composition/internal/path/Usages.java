package org.macaw.composition.internal.path;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Rules;

/** The usage of every step that a path has met. */
final class Usages {
  private final Map<Step, Usage> all = new LinkedHashMap<>();
  private final PerLocalState<@Nullable Usage[]> byLocal;

  Usages(Rules rules) {
    byLocal = new PerLocalState<>(rules, local -> new Usage[local.ruleCount()]);
  }

  Usage of(Rule rule) {
    @Nullable Usage[] known = byLocal.get(rule.local().id());
    Usage usage = known[rule.index()];
    if (usage == null) {
      usage =
          all.computeIfAbsent(new Step(rule.transition(), rule.local().memberClass()), Usage::new);
      known[rule.index()] = usage;
    }
    return usage;
  }

  List<Usage> all() {
    return List.copyOf(all.values());
  }
}
