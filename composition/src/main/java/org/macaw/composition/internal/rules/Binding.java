package org.macaw.composition.internal.rules;

import org.macaw.automata.internal.model.Transition;

/** Gives the arguments of a firing their values, and takes them back when the search retreats. */
final class Binding {
  private final Configuration configuration;
  private final Scope scope;
  private final Move draft;
  private final long[] arguments;
  private final int[] trail;
  private int bound;

  Binding(Configuration configuration, Move draft) {
    this.configuration = configuration;
    this.draft = draft;
    scope = new Scope(configuration);
    arguments = draft.arguments;
    trail = new int[arguments.length];
  }

  void start(EventPlan plan) {
    for (int p = 0; p < plan.arity; p++) {
      arguments[p] = Values.UNBOUND;
    }
    bound = 0;
  }

  int mark() {
    return bound;
  }

  void undo(int mark) {
    while (bound > mark) {
      arguments[trail[--bound]] = Values.UNBOUND;
    }
  }

  boolean supplyEntry(EventPlan.Port port, Cohort entry, int copy) {
    for (int p = 0; p < port.fields.length; p++) {
      if (!supply(p, entry.value(port.fields[p], copy))) {
        return false;
      }
    }
    return true;
  }

  /** Supplies what a member knows by itself: who it is, and its state's arguments. */
  boolean supplyOwn(CompiledTransition transition, long member) {
    for (int p = 0; p < transition.eventOperands.length; p++) {
      int slot = transition.eventOperands[p].slot;
      if (slot >= 0 && slot < transition.ownSlots) {
        long value =
            slot == Transition.SELF
                ? member
                : configuration.cohort(member).value(slot, Values.copy(member));
        if (!supply(p, value)) {
          return false;
        }
      }
    }
    return true;
  }

  /** With all members chosen, computes the remaining arguments and finds the entries that leave. */
  boolean complete(EventPlan plan) {
    int before;
    do {
      before = bound;
      for (int party = 0; party < draft.parties; party++) {
        for (int position : draft.rules[party].transition.derivedPositions) {
          if (!derive(party, position)) {
            return false;
          }
        }
      }
    } while (bound > before);
    for (int i = 0; i < plan.leaves.length; i++) {
      if (!findLeaving(plan.leaves[i], plan.takes.length + i)) {
        return false;
      }
    }
    if (bound < plan.arity) {
      throw draft.rules[0].transition.violation(
          "no party supplies a value for every argument of this event");
    }
    return true;
  }

  private boolean derive(int party, int position) {
    CompiledTransition transition = draft.rules[party].transition;
    CompiledTransition.Operand operand = transition.eventOperands[position];
    if (operand.formula == null) {
      int first = transition.positionOfSlot[operand.slot];
      return arguments[first] == Values.UNBOUND
          ? arguments[position] == Values.UNBOUND || supply(first, arguments[position])
          : supply(position, arguments[first]);
    }
    for (int needed : operand.needs) {
      if (arguments[needed] == Values.UNBOUND) {
        return true;
      }
    }
    LocalState local = configuration.cohort(draft.members[party]).local;
    return supply(
        position,
        transition.integer(operand.formula.value(scope.of(local, transition, arguments))));
  }

  private boolean findLeaving(EventPlan.Port port, int index) {
    for (int p = 0; p < port.fields.length; p++) {
      // A member with one holder leads straight to its entry, however long the queue is.
      if (Values.isMember(arguments[p]) && configuration.cohort(arguments[p]).holders <= 1) {
        Cohort member = configuration.cohort(arguments[p]);
        if (member.holders == 0) {
          return false;
        }
        Cohort entry = configuration.holder(member);
        return entry.local.isEntry()
            && entry.local.queue() == port.queue
            && leaves(port, index, entry, Values.copy(arguments[p]));
      }
    }
    for (Cohort entry = configuration.head(port.queue); entry != null; entry = entry.next) {
      if (leaves(port, index, entry, 0)) {
        return true;
      }
    }
    return false;
  }

  private boolean leaves(EventPlan.Port port, int index, Cohort entry, int copy) {
    int mark = bound;
    if (supplyEntry(port, entry, copy)) {
      draft.entries[index] = Values.member(entry, copy);
      return true;
    }
    undo(mark);
    return false;
  }

  private boolean supply(int position, long value) {
    if (arguments[position] != Values.UNBOUND) {
      return arguments[position] == value;
    }
    arguments[position] = value;
    trail[bound++] = position;
    return true;
  }
}
