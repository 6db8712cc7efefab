package org.macaw.composition.internal.path;

import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Reach;
import org.macaw.composition.internal.rules.Residents;
import org.macaw.composition.internal.rules.Rule;

/** The members in one local state, racing to take one rule after a random delay. */
final class Channel {
  /** Its place in the race. */
  final int index;

  final Residents group;
  final Rule rule;
  final Usage usage;

  /** Whether one blocked member shows at little cost how all the others fare. */
  final boolean cheapToList;

  /** The rate of one member that nothing blocks, or NaN if only a list of moves can tell. */
  double rate;

  /** Whether its weight in the race is the sum of its moves, and not just a bound on that. */
  boolean listed;

  /** The draws that found a member blocked since the last move. */
  int refusals;

  /** The occupied channels whose rate has the same inputs, or null if it has none. */
  @Nullable Readers readers;

  /** Its place among them, or -1. */
  int place = -1;

  boolean stale;

  Channel(int index, Residents group, Rule rule, Usage usage) {
    this.index = index;
    this.group = group;
    this.rule = rule;
    this.usage = usage;
    cheapToList = Reach.isAnonymous(group.local(), rule) || Reach.isCalled(rule);
  }

  /** A reservoir takes a transition as if it were one member. */
  int senders() {
    return group.local().isReservoir() ? 1 : group.members();
  }
}
