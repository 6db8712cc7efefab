package org.macaw.aggregation.internal.views;

import java.util.List;

/**
 * A state of a view in which the tagged member is hidden too, so that all views share it. Its slots
 * are the places at which members, labels and queue entries can be.
 */
public final class CommonState {
  /** What a slot is a place for. */
  public enum Kind {
    MEMBER,
    LABEL,
    /** Entries of a bag whose oldest is being chosen. The next slot is their {@link #OLDEST}. */
    ENTRY,
    OLDEST
  }

  /**
   * One place.
   *
   * @param key a hash of what is there and where that is, equal across common states
   * @param count how many are there
   * @param group that of the members or labels
   */
  public record Slot(Kind kind, long key, int count, int group) {}

  private final int index;
  private final List<Slot> slots;
  private final double[] readings;

  CommonState(int index, List<Slot> slots, double[] readings) {
    this.index = index;
    this.slots = slots;
    this.readings = readings;
  }

  public int index() {
    return index;
  }

  public List<Slot> slots() {
    return slots;
  }

  /** Returns the value of one of the observed expressions. */
  public double reading(int expression) {
    return readings[expression];
  }

  int slotOf(Kind kind, long key) {
    for (int slot = 0; slot < slots.size(); slot++) {
      if (slots.get(slot).key() == key && slots.get(slot).kind() == kind) {
        return slot;
      }
    }
    throw new IllegalStateException("a common state lacks a slot of its views");
  }
}
