package org.macaw.composition.internal.path;

import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Descriptions;

/** A transition as the members of one class take it. */
public record ClassTransition(CompiledTransition transition, int memberClass) {
  /** Puts it into words, as in {@code Light: off -> on (press)}. */
  public String describe(Rules rules) {
    return Descriptions.of(rules, transition, memberClass);
  }
}
