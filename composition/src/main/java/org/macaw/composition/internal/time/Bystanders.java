package org.macaw.composition.internal.time;

import com.google.common.collect.Sets;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Editor;

/**
 * Finds what cannot affect the tagged member or entry any more, so that its chain can leave that
 * out. In a queue of n, this leaves n states in place of n squared.
 *
 * <p>Its <em>company</em> is all that it is joined to by holding and being held. While a company
 * waits in a queue that serves in order, those behind it and the idle clients of that queue are
 * bystanders. While it is self-contained, all others are. That holds only if the company goes on in
 * one of these two ways until the stay ends, which the caller must check at each firing.
 */
final class Bystanders {
  /** The situations of a company besides waiting in a queue, which has that queue's number. */
  static final int ENTANGLED = -1;

  static final int SELF_CONTAINED = -2;

  private final Tagging tagging;
  private final Influence influence;

  Bystanders(Tagging tagging) {
    this.tagging = tagging;
    influence = new Influence(tagging.rules().components());
  }

  /** Returns the situation of the tagged company. */
  int situation(Editor state) {
    List<Cohort> all = state.cohorts();
    return situation(joined(all, cohort -> tagging.isTagged(cohort.local())));
  }

  private int situation(Set<Cohort> company) {
    List<Cohort> entries = company.stream().filter(one -> one.local().isEntry()).toList();
    if (entries.isEmpty()) {
      return company.stream().map(Cohort::local).allMatch(influence::isSelfContained)
          ? SELF_CONTAINED
          : ENTANGLED;
    }
    int queue = entries.get(0).local().queue();
    return entries.size() == 1 && influence.clientsOf(queue).isPresent() ? queue : ENTANGLED;
  }

  /** Takes the bystanders out of a state, and tells whether there may have been any. */
  boolean remove(Editor state) {
    List<Cohort> all = state.cohorts();
    Set<Cohort> kept = joined(all, cohort -> tagging.isTagged(cohort.local()));
    int situation = situation(kept);
    if (situation == ENTANGLED) {
      return false;
    } else if (situation == SELF_CONTAINED) {
      state.resetVariables();
    } else {
      BitSet clients = influence.clientsOf(situation).orElseThrow();
      Set<Cohort> behind = Sets.newIdentityHashSet();
      Cohort own = kept.stream().filter(one -> one.local().isEntry()).findAny().orElseThrow();
      for (Cohort entry = own.next(); entry != null; entry = entry.next()) {
        behind.add(entry);
      }
      kept =
          joined(
              all,
              one ->
                  one.local().isEntry()
                      ? !behind.contains(one)
                      : !clients.get(one.local().automaton()));
    }
    for (Cohort cohort : all) {
      if (!kept.contains(cohort)) {
        state.remove(cohort);
      }
    }
    return true;
  }

  /** Returns some cohorts with all that they are joined to. */
  private static Set<Cohort> joined(List<Cohort> all, Predicate<Cohort> first) {
    Set<Cohort> found = Sets.newIdentityHashSet();
    all.stream().filter(first).forEach(found::add);
    int before;
    do {
      before = found.size();
      for (Cohort holder : all) {
        for (int slot : holder.local().heldSlots()) {
          if (found.contains(holder) || found.contains(holder.heldIn(slot))) {
            found.add(holder);
            found.add(holder.heldIn(slot));
          }
        }
      }
    } while (found.size() > before);
    return found;
  }
}
