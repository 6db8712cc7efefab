package org.macaw.aggregation.internal.views;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Cohort;

/** Hashes a cohort and the members that it holds, as they look when the tagged member is hidden. */
final class CohortHashes {
  /** Members can hold each other in a cycle, so the hash follows them only to this depth. */
  static final int DEPTH = 4;

  private final RoleAssignment roleAssignment;
  private final LongArrayList byLocalState = new LongArrayList();

  CohortHashes(RoleAssignment roleAssignment) {
    this.roleAssignment = roleAssignment;
  }

  static long combine(long one, long other) {
    return HashCommon.murmurHash3(HashCommon.mix(one) + other + 1);
  }

  long of(Cohort cohort) {
    return of(cohort, DEPTH);
  }

  /** Tells whether the tagged member is in a cohort or is held by it, however indirectly. */
  boolean reachesTagged(Cohort cohort) {
    return find(cohort, DEPTH, member -> roleAssignment.isTagged(member.memberClass())) != null;
  }

  /** Returns the most deeply held member that passes a test, or null. */
  static @Nullable LocalState find(Cohort cohort, int depth, Predicate<LocalState> test) {
    for (int i = 0; i < cohort.local().arity() && depth > 0; i++) {
      Cohort held = cohort.held(i);
      LocalState found = held == null ? null : find(held, depth - 1, test);
      if (found != null) {
        return found;
      }
    }
    return !cohort.local().isEntry() && test.test(cohort.local()) ? cohort.local() : null;
  }

  /** Hashes the same without hiding anything, which orders the entries of a bag. */
  static long exactly(Cohort cohort, int depth) {
    long hash = cohort.local().id();
    for (int i = 0; i < cohort.local().arity() && depth > 0; i++) {
      Cohort held = cohort.held(i);
      hash = held == null ? hash : combine(hash, exactly(held, depth - 1));
    }
    return hash;
  }

  private long of(Cohort cohort, int depth) {
    long hash = of(cohort.local());
    for (int i = 0; i < cohort.local().arity() && depth > 0; i++) {
      Cohort held = cohort.held(i);
      hash = held == null ? hash : combine(hash, of(held, depth - 1));
    }
    return hash;
  }

  private long of(LocalState local) {
    if (local.id() >= byLocalState.size()) {
      byLocalState.size(2 * local.id() + 1);
    }
    if (byLocalState.getLong(local.id()) == 0) {
      byLocalState.set(local.id(), compute(local));
    }
    return byLocalState.getLong(local.id());
  }

  private long compute(LocalState local) {
    long hash =
        local.isEntry()
            ? combine(
                combine(-1, local.queue()), Math.min(local.phase(), PartlyOrderedQueue.INSIDE))
            : combine(
                combine(roleAssignment.anonymous(local.memberClass()), local.state()),
                local.phase());
    for (int i = 0; i < local.arity(); i++) {
      long value = local.argument(i);
      hash =
          combine(
              hash,
              Values.isInteger(value)
                  ? value
                  : Values.label(roleAssignment.anonymous(Values.payload(value))));
    }
    int variables =
        local.isEntry()
            ? 0
            : roleAssignment
                .rules()
                .components()
                .automata()
                .get(local.automaton())
                .variables()
                .size();
    for (int v = 0; v < variables; v++) {
      hash = combine(hash, local.variable(v));
    }
    return hash;
  }
}
