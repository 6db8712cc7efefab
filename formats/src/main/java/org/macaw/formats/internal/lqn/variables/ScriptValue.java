package org.macaw.formats.internal.lqn.variables;

import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What an expression of SPEX or LQX stands for, as far as that is plain without running it. */
sealed interface ScriptValue {
  ScriptValue UNKNOWN = new Unknown();

  /** Inlining can double a formula at each step, so a longer one is given up. */
  int LONGEST = 5_000;

  /** Fills the {@code %s} of a pattern with formulas. It is unknown if any part is no number. */
  static ScriptValue of(String pattern, ScriptValue... parts) {
    List<Formula> formulas =
        Stream.of(parts).filter(Formula.class::isInstance).map(Formula.class::cast).toList();
    if (formulas.size() < parts.length) {
      return UNKNOWN;
    }
    String text = pattern.formatted(formulas.stream().map(Formula::text).toArray());
    return text.length() > LONGEST
        ? UNKNOWN
        : new Formula(
            text,
            formulas.stream()
                .flatMap(one -> one.reads.stream())
                .collect(ImmutableSet.toImmutableSet()));
  }

  /**
   * A number.
   *
   * @param text its formula in the Macaw language
   * @param reads the parameters in that formula
   */
  record Formula(String text, Set<String> reads) implements ScriptValue {}

  /** An array. */
  record Elements(List<ScriptValue> all) implements ScriptValue {}

  /** A string, a result, or anything else that only a run would give. */
  record Unknown() implements ScriptValue {}
}
