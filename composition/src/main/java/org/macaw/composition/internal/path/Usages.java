package org.macaw.composition.internal.path;

import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Rule;

/** The usage of every step that a path has met. */
final class Usages {
  private final Map<Step, Usage> all = new LinkedHashMap<>();
  private @Nullable Usage[] byRule = new Usage[16];

  Usage of(Rule rule) {
    Usage usage = rule.id() < byRule.length ? byRule[rule.id()] : null;
    return usage != null ? usage : add(rule);
  }

  private Usage add(Rule rule) {
    Usage usage =
        all.computeIfAbsent(new Step(rule.transition(), rule.local().memberClass()), Usage::new);
    byRule = ObjectArrays.grow(byRule, rule.id() + 1);
    byRule[rule.id()] = usage;
    return usage;
  }

  List<Usage> all() {
    return List.copyOf(all.values());
  }
}
