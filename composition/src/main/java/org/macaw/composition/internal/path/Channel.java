package org.macaw.composition.internal.path;

import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.state.Residents;

/** The members in one local state, waiting to take one rule at once or after a random delay. */
final class Channel {
  static final int ABSENT = -1;

  final Residents group;
  final Rule rule;
  final boolean instantaneous;
  final TransitionCount usage;

  /** The channels with members that share its inputs, or null if it has none. */
  final Channels.@Nullable Stack readers;

  /** Its place in the race, while it has members. */
  int slot = ABSENT;

  double weight;

  /** Its place among its readers. */
  int place = ABSENT;

  /** Whether something that it depends on has changed since it was last looked at. */
  boolean stale;

  /** Whether its weight in the race is the sum of its moves, and not just a bound on that. */
  boolean listed;

  /** The draws that found a member blocked since the last move. */
  int refusals;

  Channel(
      Residents group,
      Rule rule,
      boolean instantaneous,
      TransitionCount usage,
      Channels.@Nullable Stack readers) {
    this.readers = readers;
    this.group = group;
    this.rule = rule;
    this.instantaneous = instantaneous;
    this.usage = usage;
  }

  /** A reservoir takes a transition as if it were one member. */
  int senders() {
    return rule.local().isReservoir() ? 1 : group.members();
  }
}
