package org.macaw.automata.internal.model;

import java.util.List;
import java.util.stream.Stream;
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

  /** Returns the expressions of those among some arguments that are computed. */
  static Stream<Expression> computed(List<Argument> arguments) {
    return arguments.stream()
        .filter(Computed.class::isInstance)
        .map(argument -> ((Computed) argument).value());
  }
}
