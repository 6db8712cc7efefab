package org.macaw.aggregation.internal.layers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What others see of a transition.
 *
 * @param event the one it sends, or -1
 * @param subject that event's first argument
 * @param posted the request that it makes without waiting
 * @param exit how it lets go of its caller
 */
record VisibleEffect(
    int event, @Nullable RoleArgument subject, @Nullable Routine posted, @Nullable Exit exit) {
  static final VisibleEffect NONE = new VisibleEffect(-1, null, null, null);

  /** How a routine lets go of its caller. */
  sealed interface Exit {}

  /** The caller goes on, after these signals. */
  record Reply(List<Caller.Signal> heard) implements Exit {}

  /** The caller now waits for another routine. */
  record Forward(Routine next) implements Exit {}
}
