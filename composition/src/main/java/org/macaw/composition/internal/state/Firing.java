package org.macaw.composition.internal.state;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.macaw.composition.internal.rules.Assignment;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Source;

/** Changes a configuration by one outcome. */
public final class Firing {
  private final Configuration configuration;
  private final CohortSplitter isolation;
  private final long[] chosen;
  private final Cohort[] participants;
  private int[] values = {};
  private Cohort[] toHold = {};

  /** Those that moved or changed holders, and so may have become free to join their like. */
  Cohort[] affected = new Cohort[8];

  /** It is 0 if the participants were only counted. */
  int affectedCount;

  public Firing(Configuration configuration) {
    this.configuration = configuration;
    chosen = new long[configuration.rules().mostParticipants()];
    participants = new Cohort[chosen.length];
    isolation = new CohortSplitter(configuration, chosen);
  }

  /**
   * Applies an outcome to the participants that a search chose. If it breaks a rule, the
   * configuration still shows the state before it.
   */
  public void apply(Outcome outcome, long[] found) {
    int[] cells = configuration.cells;
    if (outcome.assignments.length > 0) {
      assign(outcome.assignments, cells);
    }
    int[] increments = outcome.increments;
    for (int i = 0; i < increments.length; i += 2) {
      cells[increments[i]] += increments[i + 1];
    }
    affectedCount = 0;
    if (outcome.participants.length == 1
        && outcome.arrivals.length == 1
        && areCounted(outcome, found)) {
      configuration.moveOne(configuration.cohort(found[0]), outcome.arrivals[0].local());
    } else if (areCounted(outcome, found)) {
      recount(outcome, found);
    } else {
      rearrange(outcome, found);
    }
  }

  public Configuration configuration() {
    return configuration;
  }

  /** Returns one of the arrivals of the outcome just applied, split off as a cohort of one. */
  public Cohort arrival(Outcome outcome, int index) {
    Outcome.Arrival arrival = outcome.arrivals[index];
    boolean last = index >= outcome.members && !arrival.first();
    Cohort cohort;
    if (index >= outcome.members) {
      cohort =
          configuration.lines[arrival.local().queue()].end(arrival.local().queuePriority(), last);
    } else if (affectedCount > 0
        && participants[index].alive
        && participants[index].local == arrival.local()) {
      cohort = participants[index];
    } else {
      cohort = configuration.residentsOf(arrival.local()).pool();
    }
    chosen[0] = cohort.member(last ? cohort.count - 1 : 0);
    isolation.isolate(1);
    return configuration.cohort(chosen[0]);
  }

  /**
   * Unless they were only counted, as with clocks they never are: returns a participant's cohort.
   */
  public Cohort mover(int party) {
    return participants[party];
  }

  /** Likewise: returns the members that just moved, joined a queue or lost a holder. */
  public List<Cohort> affected() {
    return Arrays.asList(affected).subList(0, affectedCount);
  }

  private void assign(Assignment[] assignments, int[] cells) {
    values = IntArrays.grow(values, assignments.length);
    for (int i = 0; i < assignments.length; i++) {
      values[i] = assignments[i].value(cells);
    }
    for (int i = 0; i < assignments.length; i++) {
      cells[assignments[i].index()] = values[i];
    }
  }

  /** Tells whether it does not matter which members and entries take part, but only how many. */
  private boolean areCounted(Outcome outcome, long[] found) {
    boolean counted = outcome.unattached && !configuration.clocked;
    for (int i = 0; counted && i < outcome.members; i++) {
      counted = configuration.cohort(found[i]).holders == 0;
    }
    return counted;
  }

  private void recount(Outcome outcome, long[] found) {
    for (int i = outcome.members; i < outcome.participants.length; i++) {
      Cohort entry = configuration.cohort(found[i]);
      if (--entry.count == 0) {
        remove(entry);
      }
    }
    // All leave before any arrives, so that no cohort is reused while the search still names it.
    for (int i = 0; i < outcome.members; i++) {
      if (outcome.arrivals[i].local() != outcome.participants[i]) {
        configuration.removeOne(configuration.cohort(found[i]));
      }
    }
    for (int i = 0; i < outcome.arrivals.length; i++) {
      Outcome.Arrival arrival = outcome.arrivals[i];
      if (i >= outcome.members) {
        enqueue(arrival, 0);
      } else if (arrival.local() != outcome.participants[i]) {
        configuration.addOne(arrival.local());
      }
    }
  }

  private void rearrange(Outcome outcome, long[] found) {
    int count = outcome.participants.length;
    System.arraycopy(found, 0, chosen, 0, count);
    isolation.isolate(count);
    for (int i = 0; i < count; i++) {
      participants[i] = configuration.cohort(chosen[i]);
    }
    findHeld(outcome.holds);
    for (int i = 0; i < count; i++) {
      Cohort participant = participants[i];
      for (int slot : participant.local.heldSlots()) {
        affect(participant.release(slot));
      }
      if (i >= outcome.members) {
        remove(participant);
      }
    }
    int held = 0;
    for (int i = 0; i < outcome.arrivals.length; i++) {
      Outcome.Arrival arrival = outcome.arrivals[i];
      if (i < outcome.members) {
        configuration.relocate(participants[i], arrival.local());
        hold(participants[i], held);
        affect(participants[i]);
      } else {
        enqueue(arrival, held);
      }
      held += arrival.holds().length;
    }
    for (int i = 0; i < affectedCount; i++) {
      configuration.settle(affected[i]);
    }
  }

  private void findHeld(int[] sources) {
    if (toHold.length < sources.length) {
      toHold = new Cohort[sources.length];
    }
    for (int i = 0; i < sources.length; i++) {
      Cohort participant = participants[Source.participant(sources[i])];
      int slot = Source.slot(sources[i]);
      toHold[i] = slot == Source.NONE ? participant : participant.held[slot];
    }
  }

  private void hold(Cohort holder, int first) {
    int[] slots = holder.local.heldSlots();
    for (int i = 0; i < slots.length; i++) {
      holder.hold(slots[i], toHold[first + i]);
    }
  }

  private void remove(Cohort entry) {
    configuration.lines[entry.local.queue()].remove(entry);
    configuration.discard(entry);
  }

  private void enqueue(Outcome.Arrival arrival, int firstHeld) {
    QueueContents line = configuration.lines[arrival.local().queue()];
    if (arrival.holds().length > 0 || arrival.first() || !line.lengthenLastRun(arrival.local())) {
      Cohort entry = configuration.create(arrival.local(), 1);
      hold(entry, firstHeld);
      line.add(entry, arrival.first());
      for (int i = 0; i < arrival.holds().length; i++) {
        affect(toHold[firstHeld + i]);
      }
    }
  }

  private void affect(Cohort member) {
    if (affectedCount == affected.length) {
      affected = Arrays.copyOf(affected, 2 * affectedCount);
    }
    affected[affectedCount++] = member;
  }
}
