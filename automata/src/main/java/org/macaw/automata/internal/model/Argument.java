package org.macaw.automata.internal.model;

import org.macaw.automata.internal.expression.Expression;

/** An argument of a state or an event: a member or an integer. */
public sealed interface Argument {
  /**
   * A bare name, which keeps a member's identity. In an event, a slot beyond the source's arguments
   * is bound by whoever supplies that position.
   */
  record Name(int slot) implements Argument {}

  /** An integer. It may read names that the same event binds. */
  record Computed(Expression value) implements Argument {}
}
