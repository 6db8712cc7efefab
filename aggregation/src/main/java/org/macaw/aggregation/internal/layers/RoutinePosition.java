package org.macaw.aggregation.internal.layers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a member is in a routine.
 *
 * @param held the caller that waits for this member
 * @param awaited the routine that this member waits for
 */
record RoutinePosition(
    int state, List<RoleArgument> arguments, @Nullable Caller held, @Nullable Routine awaited) {
  static RoutinePosition at(int state) {
    return new RoutinePosition(state, List.of(), null, null);
  }
}
