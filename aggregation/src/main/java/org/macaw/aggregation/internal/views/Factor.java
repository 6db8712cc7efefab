package org.macaw.aggregation.internal.views;

/** What multiplies an edge of a view, and differs by class or from one iteration to the next. */
public sealed interface Factor {
  /** A number that depends on the class of the tagged member. */
  record Own(ClassTable table) implements Factor {}

  /** The mean of a number over the class drawn for a hidden member in a slot. */
  record Member(CommonState state, int taggedSlot, int slot, ClassTable table) implements Factor {}

  /** The mean of a number over the class drawn for a hidden label. */
  record Label(CommonState state, int slot, ClassTable table) implements Factor {}

  /**
   * The chance that the oldest of the other entries in a bag is of the kind in a slot.
   *
   * @param trackedSlot that of the tagged member's entry, or -1
   */
  record Oldest(CommonState state, int trackedSlot, int slot) implements Factor {}
}
