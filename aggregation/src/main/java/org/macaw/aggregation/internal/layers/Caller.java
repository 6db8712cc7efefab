package org.macaw.aggregation.internal.layers;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.macaw.automata.internal.model.Transition;

/**
 * A member that waits for a reply, as its server sees it.
 *
 * @param state where it stands now
 * @param heard the signals that it has had since its call
 */
record Caller(MemberPool pool, int state, List<Signal> heard) {
  /** A passive transition of the caller, and the event's arguments. */
  record Signal(Transition transition, List<RoleArgument> values) {}

  Caller after(Signal signal) {
    return new Caller(
        pool,
        signal.transition().target(),
        ImmutableList.<Signal>builder().addAll(heard).add(signal).build());
  }
}
