package org.macaw.composition.internal.rules;

import org.macaw.automata.internal.model.Transition;

/**
 * Where a firing finds a member or a label, packed into an int: in one of its participants, or in a
 * slot of one. The participants are the sender, a listener of each party, and then the entries that
 * are taken and that leave.
 */
public final class Source {
  /** No source, and the slot of a participant itself. */
  public static final int NONE = -1;

  private static final int SLOT_BITS = 12;

  private Source() {}

  static int of(int participant, int slot) {
    return participant << SLOT_BITS | (slot + 1);
  }

  /** Returns the source of a slot of a member, whose first slot is the member itself. */
  static int ofMember(int participant, int slot) {
    return of(participant, slot == Transition.SELF ? NONE : slot);
  }

  public static int participant(int source) {
    return source >>> SLOT_BITS;
  }

  /** Returns the index into {@link LocalState#slots}, or {@link #NONE}. */
  public static int slot(int source) {
    return (source & ((1 << SLOT_BITS) - 1)) - 1;
  }
}
