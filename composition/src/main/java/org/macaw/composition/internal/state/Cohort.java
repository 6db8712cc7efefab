package org.macaw.composition.internal.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Values;

/**
 * Members, or neighbouring queue entries, that nothing tells apart, counted instead of listed.
 *
 * <p>A cohort of several copies is part of a tree of cohorts with the same count: copy {@code i} of
 * a holder holds copy {@code i} of what it holds, and nothing else does. So a thousand queued
 * clients are two cohorts. A member that is held twice is always a cohort of one.
 */
public final class Cohort {
  final int index;
  LocalState local;
  int count;

  /** The cohorts that it holds, by slot; only {@link LocalState#heldSlots} are meaningful. */
  Cohort[] held = {};

  int holders;

  /** The exclusive or of the holders' indexes, which is the holder when there is one. */
  int holderIndexes;

  boolean alive;

  /** Its place among the {@link Residents} of its local state. */
  int place;

  /** Where it lives, unless it is an entry. */
  @Nullable Residents group;

  @Nullable Cohort previous;
  @Nullable Cohort next;

  /** Scratch space for a walk over the configuration. */
  long visit;

  int number;
  long sortKey;

  Cohort(int index, LocalState local) {
    this.index = index;
    this.local = local;
  }

  /** Returns a small number that no other cohort of the configuration has at present. */
  public int index() {
    return index;
  }

  public LocalState local() {
    return local;
  }

  public int count() {
    return count;
  }

  /** Returns the members that an argument or field holds, or null if it is a label or integer. */
  public @Nullable Cohort held(int argument) {
    return Values.isMember(local.argument(argument))
        ? held[local.isEntry() ? argument : argument + 1]
        : null;
  }

  /** Returns the number of arguments and fields that hold one of its members. */
  public int holders() {
    return holders;
  }

  /** Returns the entry behind this one in its queue. */
  public @Nullable Cohort next() {
    return next;
  }

  /** Returns one of its copies, as {@link Values} packs it. */
  public long member(int copy) {
    return Values.member(index, copy);
  }

  /** Returns the cohort in one of the {@link LocalState#heldSlots}. */
  public Cohort heldIn(int slot) {
    return held[slot];
  }

  void hold(int slot, Cohort member) {
    if (slot >= held.length) {
      held = Arrays.copyOf(held, local.slots().length);
    }
    held[slot] = member;
    member.holders++;
    member.holderIndexes ^= index;
  }

  Cohort release(int slot) {
    Cohort member = held[slot];
    member.holders--;
    member.holderIndexes ^= index;
    return member;
  }
}
