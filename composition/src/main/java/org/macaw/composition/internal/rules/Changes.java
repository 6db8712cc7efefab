package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** What the last move changed, for those who keep something up to date with a configuration. */
public final class Changes {
  private final int[] locals;
  private final int[] movers;
  private final int[] sources;
  private final IntArrayList assignments;
  private final List<Cohort> affected;
  private int localCount;
  private int moverCount;

  Changes(Move shape, IntArrayList assignments, List<Cohort> affected) {
    this.assignments = assignments;
    this.affected = affected;
    movers = new int[shape.members.length];
    sources = new int[movers.length];
    locals = new int[2 * movers.length + shape.entries.length];
  }

  /** Returns how many local states gained or lost a member or an entry, with repeats. */
  public int locals() {
    return localCount;
  }

  /** Returns the {@link LocalState#id} of one of them. */
  public int local(int index) {
    return locals[index];
  }

  /** Returns how many members took a transition. */
  public int movers() {
    return moverCount;
  }

  /** Returns the {@link Cohort#index} that one of them had. It may have joined its like since. */
  public int mover(int index) {
    return movers[index];
  }

  /** Returns the {@link LocalState#id} that one of them came from. */
  public int source(int index) {
    return sources[index];
  }

  /** Returns how many shared variables were assigned. */
  public int variables() {
    return assignments.size() / 2;
  }

  public int variable(int index) {
    return assignments.getInt(2 * index);
  }

  /** Returns the members that moved, joined a queue or lost a holder. */
  public List<Cohort> affected() {
    return affected;
  }

  void clear() {
    localCount = 0;
    moverCount = 0;
    assignments.clear();
    affected.clear();
  }

  void touch(LocalState local) {
    locals[localCount++] = local.id;
  }

  void move(Cohort member, LocalState target) {
    sources[moverCount] = member.local.id;
    movers[moverCount++] = member.index;
    touch(member.local);
    touch(target);
  }
}
