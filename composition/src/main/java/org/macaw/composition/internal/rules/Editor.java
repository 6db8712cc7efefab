package org.macaw.composition.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.macaw.automata.internal.model.Transition;

/**
 * Changes a configuration in ways that no transition does, for methods that hide or forget part of
 * the state between moves. It also shows what a move reads.
 */
public final class Editor {
  /**
   * Where a member or a label stands.
   *
   * @param argument the position of a label in the cohort, or {@link #ITSELF} for its members
   */
  public record Place(Cohort cohort, int argument) {
    public static final int ITSELF = -1;

    /** Returns the place of an argument or field that is no integer. */
    public static Place of(Cohort holder, int argument) {
      Cohort held = holder.held(argument);
      return held == null ? new Place(holder, argument) : new Place(held, ITSELF);
    }

    public int memberClass() {
      return argument == ITSELF
          ? cohort.local.memberClass()
          : Values.payload(cohort.local.argument(argument));
    }
  }

  private final Configuration configuration;
  private final Move scratch;
  private final Isolation isolation;

  public Editor(Configuration configuration) {
    this.configuration = configuration;
    scratch = new Moves(configuration.rules()).add();
    isolation = new Isolation(configuration, scratch);
  }

  /** Lists all cohorts: the entries of each queue in order, then the members. */
  public List<Cohort> cohorts() {
    return configuration.cohorts();
  }

  /** Leaves only the first copy in a cohort, and moves the others to new ones. */
  public void single(Cohort cohort) {
    scratch.members[0] = Values.member(cohort, 0);
    isolation.isolate(scratch.members, 1);
  }

  /** Gives another class to what stands at a place, in every copy. */
  public void reclass(Place place, int memberClass) {
    Cohort cohort = place.cohort();
    if (place.argument() != Place.ITSELF) {
      rekey(cohort, LocalStates.HEADER + place.argument(), Values.label(memberClass));
    } else {
      rekey(cohort, 0, memberClass);
      for (Cohort holder :
          cohort.holders == 0
              ? List.<Cohort>of()
              : cohort.holders == 1 ? List.of(configuration.holder(cohort)) : cohorts()) {
        for (int i = 0; i < holder.local.arity(); i++) {
          if (holder.held(i) == cohort) {
            rekey(holder, LocalStates.HEADER + i, Values.held(memberClass));
          }
        }
      }
    }
  }

  /** Marks entries. The rules ignore the mark, but entries with different marks are unlike. */
  public void mark(Cohort entry, int mark) {
    rekey(entry, 2, mark);
  }

  public static double priority(Cohort entry) {
    return entry.local.queuePriority;
  }

  /** Puts entries of one queue and one priority behind the others of that priority, in order. */
  public void requeue(List<Cohort> entries) {
    for (Cohort entry : entries) {
      Line line = configuration.lines[entry.local.queue()];
      line.remove(entry);
      line.add(entry, false);
    }
  }

  /** Returns the entries that a move takes out of the middle of queues. */
  public List<Cohort> leaving(Move move) {
    EventPlan plan = move.rules[0].plan;
    List<Cohort> entries = new ArrayList<>();
    for (int i = 0; i < plan.leaves.length && move.kind != Move.Kind.NEXT_PHASE; i++) {
      entries.add(configuration.cohort(move.entries[plan.takes.length + i]));
    }
    return entries;
  }

  public LocalState sender(Move move) {
    return configuration.cohort(move.members[0]).local;
  }

  /** Returns the slots of a move's sender, with labels in place of members. */
  public long[] slots(Move move) {
    CompiledTransition transition = move.transition();
    long[] slots = Arrays.copyOf(sender(move).slots, transition.positionOfSlot.length);
    for (int slot = 0; slot < slots.length; slot++) {
      if (slot >= transition.ownSlots) {
        long value = move.arguments[transition.positionOfSlot[slot]];
        slots[slot] = Values.isInteger(value) ? value : Values.label(configuration.classOf(value));
      } else if (!Values.isInteger(slots[slot])) {
        slots[slot] = Values.label(Values.payload(slots[slot]));
      }
    }
    return slots;
  }

  /** Returns where the member or label in a slot of a move's sender stands. */
  public Place place(Move move, int slot) {
    CompiledTransition transition = move.transition();
    if (slot < transition.ownSlots) {
      return ownPlace(move, 0, slot);
    }
    int position = transition.positionOfSlot[slot];
    EventPlan plan = move.rules[0].plan;
    if (plan.takes.length > 0) {
      return Place.of(configuration.cohort(move.entries[0]), plan.takes[0].fields[position]);
    }
    for (int party = 0; party < move.parties; party++) {
      CompiledTransition supplier = move.rules[party].transition;
      int own = supplier.eventOperands[position].slot;
      if (own >= 0 && own < supplier.ownSlots) {
        return ownPlace(move, party, own);
      }
    }
    return new Place(configuration.cohort(move.arguments[position]), Place.ITSELF);
  }

  private Place ownPlace(Move move, int party, int slot) {
    Cohort member = configuration.cohort(move.members[party]);
    return slot == Transition.SELF ? new Place(member, Place.ITSELF) : Place.of(member, slot - 1);
  }

  private void rekey(Cohort cohort, int index, long value) {
    long[] key = cohort.local.key.clone();
    key[index] = value;
    configuration.move(cohort, configuration.rules().locals().intern(key, key.length));
  }
}
