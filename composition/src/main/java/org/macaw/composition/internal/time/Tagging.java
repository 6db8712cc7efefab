package org.macaw.composition.internal.time;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Components;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.LocalStates;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Editor;

/**
 * Tells one member or entry from its like. A member takes an alias of its class, and an entry takes
 * a mark. Neither changes what it does.
 */
final class Tagging {
  private static final int MARK = 1;

  private final Rules rules;
  private final int classes;

  /** Grounds a model with an alias for each class. */
  Tagging(Components components) {
    classes = components.automata().stream().mapToInt(one -> one.classes().size()).sum();
    rules = Rules.of(components, IntStream.range(0, classes).toArray());
  }

  Rules rules() {
    return rules;
  }

  boolean isTagged(LocalState local) {
    return local.isEntry() ? local.phase() == MARK : local.memberClass() >= classes;
  }

  /** Tags a cohort of one, or takes its tag off. */
  void set(Editor editor, Cohort one, boolean tagged) {
    if (one.local().isEntry()) {
      editor.mark(one, tagged ? MARK : 0);
    } else {
      int original = rules.layout().originalOf(one.local().memberClass());
      editor.reclass(new Editor.Place(one, Editor.Place.ITSELF), original + (tagged ? classes : 0));
    }
  }

  /**
   * Returns the local states of other rules of the same model, by their ids, as these have them.
   */
  IntFunction<LocalState> from(Rules plain) {
    return remembered(id -> rules.locals().intern(plain.local(id).key()));
  }

  /** Returns these local states, by their ids, as other rules have them without any tag. */
  IntFunction<LocalState> to(Rules plain) {
    return remembered(id -> plain.locals().intern(untagged(rules.local(id))));
  }

  private long[] untagged(LocalState local) {
    long[] key = local.key().clone();
    if (local.isEntry()) {
      key[LocalStates.PHASE] = 0;
    } else {
      key[0] = rules.layout().originalOf(local.memberClass());
    }
    for (int i = 0; i < local.arity(); i++) {
      long value = local.argument(i);
      if (!Values.isInteger(value)) {
        int original = rules.layout().originalOf(Values.payload(value));
        key[LocalStates.HEADER + i] =
            Values.isMember(value) ? Values.held(original) : Values.label(original);
      }
    }
    return key;
  }

  private static IntFunction<LocalState> remembered(IntFunction<LocalState> translation) {
    Int2ObjectMap<LocalState> known = new Int2ObjectOpenHashMap<>();
    return id -> known.computeIfAbsent(id, translation);
  }
}
