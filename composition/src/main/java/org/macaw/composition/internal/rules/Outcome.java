package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that a firing changes, worked out once for every state in which it can happen. */
public final class Outcome {
  /**
   * The local state that a party's member enters, or an entry that joins a queue.
   *
   * @param holds the {@link Source} of each member that it will hold
   * @param first whether an entry goes before those of its priority
   */
  public record Arrival(LocalState local, int[] holds, boolean first) {}

  /** An array in a final field, which other threads therefore see whole. */
  record Readers(int[] numbers) {}

  /** The event that fires, or {@link CompiledTransition#NO_EVENT}. */
  public final int event;

  /** The class of its first argument, or {@link Values#NO_CLASS}. */
  public final int firstClass;

  /** The local states of the members that move, and then of the entries that are removed. */
  public final LocalState[] participants;

  /** How many of those are members. */
  public final int members;

  /** The targets of the members, and then the new entries. */
  public final Arrival[] arrivals;

  /** Whether nobody holds or is held by a participant on its account, before or after. */
  public final boolean unattached;

  /** What the arrivals hold, one after another. */
  public final int[] holds;

  /** The updates of shared variables. */
  public final Assignment[] assignments;

  /** Pairs of a cell that counts, and its change. */
  public final int[] increments;

  /** The rules with a random delay whose senders may have changed. */
  public final Rule[] timedRules;

  /** The instantaneous rules that may have gained a sender. */
  public final Rule[] instantaneousRules;

  /** The cells that it writes, even if it leaves them as they were. */
  final int[] touched;

  // Threads may race to set these, to equal values.
  @Nullable Readers disturbedRules;
  Observer.@Nullable Disturbance disturbedMeasures;

  Outcome(
      int event,
      int firstClass,
      LocalState[] participants,
      Arrival[] arrivals,
      List<Assignment> shared) {
    this.event = event;
    this.firstClass = firstClass;
    this.participants = participants;
    this.arrivals = arrivals;
    assignments = shared.toArray(Assignment[]::new);
    members = (int) Arrays.stream(participants).filter(local -> !local.isEntry()).count();
    holds = Arrays.stream(arrivals).flatMapToInt(arrival -> Arrays.stream(arrival.holds)).toArray();
    unattached =
        holds.length == 0
            && Arrays.stream(participants).allMatch(local -> local.heldSlots().length == 0);
    Int2IntRBTreeMap changes = new Int2IntRBTreeMap();
    Set<LocalState> locals = new LinkedHashSet<>();
    for (int i = 0; i < Math.max(participants.length, arrivals.length); i++) {
      if (i < members && arrivals[i].local == participants[i] && arrivals[i].holds.length == 0) {
        continue;
      }
      if (i < participants.length) {
        count(participants[i], -1, changes, locals);
      }
      if (i < arrivals.length) {
        count(arrivals[i].local, 1, changes, locals);
      }
    }

    timedRules = locals.stream().flatMap(local -> local.random().stream()).toArray(Rule[]::new);
    instantaneousRules =
        Arrays.stream(arrivals)
            .map(Arrival::local)
            .filter(locals::contains)
            .flatMap(local -> Arrays.stream(local.watched()))
            .toArray(Rule[]::new);
    increments =
        changes
            .keySet()
            .intStream()
            .filter(cell -> changes.get(cell) != 0)
            .flatMap(cell -> IntStream.of(cell, changes.get(cell)))
            .toArray();
    touched =
        IntStream.concat(changes.keySet().intStream(), shared.stream().mapToInt(Assignment::index))
            .toArray();
  }

  private static void count(
      LocalState local, int sign, Int2IntRBTreeMap changes, Set<LocalState> locals) {
    int[] counted = local.counted();
    for (int i = 0; i < counted.length; i += 2) {
      changes.addTo(counted[i], sign * counted[i + 1]);
    }
    if (!local.isEntry()) {
      locals.add(local);
    }
  }
}
