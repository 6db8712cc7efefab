package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.model.Queue;

/** Changes a configuration by one move. */
final class Firing {
  final Changes changes;

  private final Configuration configuration;
  private final Move move;
  private final Isolation isolation;
  private final Effects effects;
  private final LocalState[] targets;
  private final LocalState[] newEntries;

  /** The members that the parties will hold, in the order of parties and slots. */
  private final LongArrayList toHold = new LongArrayList();

  /** Those that moved or changed holders, and so may have become free to join their like. */
  private final List<Cohort> loosened = new ArrayList<>();

  Firing(Configuration configuration) {
    this.configuration = configuration;
    move = new Moves(configuration.rules()).add();
    isolation = new Isolation(configuration, move);
    effects = new Effects(configuration, move);
    targets = new LocalState[move.members.length];
    newEntries = new LocalState[move.entries.length];
    changes = new Changes(move, effects.assignments, loosened);
  }

  void apply(Move chosen) {
    move.copyParticipants(chosen);
    changes.clear();
    if (chosen.kind == Move.Kind.NEXT_PHASE) {
      isolation.isolate(move.members, 1);
      Cohort sender = configuration.cohort(move.members[0]);
      relocate(sender, effects.nextPhase(sender.local));
      configuration.settle(sender);
      return;
    }
    EventPlan plan = move.rules[0].plan;
    int removed = plan.takes.length + plan.leaves.length;
    isolation.isolate(move.members, move.parties);
    isolation.isolate(move.entries, removed);
    prepare(plan);
    for (int i = 0; i < removed; i++) {
      removeEntry(configuration.cohort(move.entries[i]));
    }
    moveMembers();
    for (int i = 0; i < plan.puts.length; i++) {
      addEntry(plan.puts[i], newEntries[i]);
    }
    for (int i = 0; i < effects.assignments.size(); i += 2) {
      configuration.variables[effects.assignments.getInt(i)] = effects.assignments.getInt(i + 1);
    }
    for (int i = 0; i < loosened.size(); i++) {
      configuration.settle(loosened.get(i));
    }
  }

  private void prepare(EventPlan plan) {
    toHold.clear();
    for (int party = 0; party < move.parties; party++) {
      targets[party] = effects.target(party);
      for (int slot : targets[party].heldSlots) {
        toHold.add(effects.slot(party, move.rules[party].transition.targetOperands[slot - 1].slot));
      }
    }
    for (int i = 0; i < plan.puts.length; i++) {
      newEntries[i] = effects.entry(plan.puts[i]);
    }
  }

  private void moveMembers() {
    int next = 0;
    for (int party = 0; party < move.parties; party++) {
      Cohort member = configuration.cohort(move.members[party]);
      releaseAll(member);
      relocate(member, targets[party]);
      for (int slot : member.local.heldSlots) {
        member.hold(slot, configuration.cohort(toHold.getLong(next++)));
      }
      loosened.add(member);
    }
  }

  private void relocate(Cohort member, LocalState target) {
    changes.move(member, target);
    configuration.move(member, target);
  }

  private void removeEntry(Cohort entry) {
    changes.touch(entry.local);
    releaseAll(entry);
    configuration.lines[entry.local.queue()].remove(entry);
    configuration.remove(entry);
  }

  private void addEntry(EventPlan.Port port, LocalState local) {
    Cohort entry = configuration.add(local, 1);
    changes.touch(local);
    for (int p = 0; p < port.fields.length; p++) {
      if (Values.isMember(local.slots[port.fields[p]])) {
        Cohort member = configuration.cohort(move.arguments[p]);
        entry.hold(port.fields[p], member);
        loosened.add(member);
      }
    }
    configuration.lines[port.queue].add(entry, port.operation == Queue.Operation.PUT_FIRST);
  }

  private void releaseAll(Cohort holder) {
    for (int slot : holder.local.heldSlots) {
      loosened.add(holder.release(slot));
    }
  }
}
