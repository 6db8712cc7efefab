package org.macaw.composition.internal.path;

import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Rule;

/** The usage of every step that a path has met. */
final class TransitionCounts {
  private final Map<ClassTransition, TransitionCount> all = new LinkedHashMap<>();
  private @Nullable TransitionCount[] byRule = new TransitionCount[16];

  TransitionCount of(Rule rule) {
    TransitionCount usage = rule.id() < byRule.length ? byRule[rule.id()] : null;
    return usage != null ? usage : add(rule);
  }

  private TransitionCount add(Rule rule) {
    TransitionCount usage =
        all.computeIfAbsent(
            new ClassTransition(rule.transition(), rule.local().memberClass()),
            TransitionCount::new);
    byRule = ObjectArrays.grow(byRule, rule.id() + 1);
    byRule[rule.id()] = usage;
    return usage;
  }

  List<TransitionCount> all() {
    return List.copyOf(all.values());
  }
}
