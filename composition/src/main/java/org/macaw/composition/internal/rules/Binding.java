package org.macaw.composition.internal.rules;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.formula.Formula;

/**
 * The arguments of an event as some local states supply them. A member shows only its class and its
 * {@link Source}; whether two of one class are the same is left to the search. A binding does not
 * change once a {@link Match} has it.
 */
final class Binding {
  private static final int[] NO_ADDRESSES = {};
  private static final Match[] NO_MATCHES = {};

  final EventPlan plan;

  /** The rule of each party so far, the sender's first. */
  final List<Rule> rules;

  final @Nullable LocalState[] participants;
  final long[] arguments;
  final int[] sources;

  /** The pairs of sources that the last choice made equal. */
  final IntArrayList equalities = new IntArrayList();

  int senderAddress = Source.NONE;

  private int heads;
  private int leavers;

  /** The computed arguments that have their value, numbered by party and position. */
  private final BitSet computed;

  private int pending;
  private @Nullable Formula pendingFormula;

  Binding(Rule sender) {
    plan = sender.plan();
    rules = Lists.newArrayList(sender);
    participants = new LocalState[plan.participants()];
    arguments = new long[plan.arity];
    Arrays.fill(arguments, Values.UNBOUND);
    sources = new int[plan.arity];
    computed = new BitSet();
  }

  private Binding(Binding before) {
    plan = before.plan;
    rules = new ArrayList<>(before.rules);
    participants = before.participants.clone();
    arguments = before.arguments.clone();
    sources = before.sources.clone();
    heads = before.heads;
    leavers = before.leavers;
    computed = (BitSet) before.computed.clone();
  }

  Rule lastRule() {
    return rules.get(rules.size() - 1);
  }

  int nextParticipant(Match.Choice choice) {
    return choice == Match.Choice.LISTENER ? rules.size() : plan.members() + heads + leavers;
  }

  int pendingValue(int[] cells) {
    return rules
        .get(pending / plan.arity)
        .transition()
        .integer(Objects.requireNonNull(pendingFormula).value(cells));
  }

  /** Returns the points that follow a choice, which are none if it contradicts the others. */
  Match[] after(Match.Choice choice, int key) {
    if (choice == Match.Choice.LISTENER) {
      return listening(rules.get(0).rules.local(key));
    }
    Binding next = new Binding(this);
    if (choice == Match.Choice.VALUE) {
      return next.compute(pending, key) ? next.proceed() : NO_MATCHES;
    }
    LocalState entry = rules.get(0).rules.local(key);
    int participant = nextParticipant(choice);
    if (choice == Match.Choice.HEAD) {
      // Nothing is compared until the sender has been chosen.
      next.equalities.addAll(equalities);
      return next.supplyEntry(participant, plan.takes[next.heads++], entry)
          ? next.afterHeads()
          : NO_MATCHES;
    }
    return next.supplyEntry(participant, plan.leaves[next.leavers++], entry)
        ? next.proceed()
        : NO_MATCHES;
  }

  /** Returns the slots of a party's transition. */
  long[] slots(int party) {
    CompiledTransition transition = rules.get(party).transition();
    long[] slots =
        Arrays.copyOf(rules.get(party).local().slots(), transition.positionOfSlot.length);
    if (!rules.get(party).rules.forgetsMembers) {
      slots[Transition.SELF] = Values.held(rules.get(party).local().memberClass());
    }
    for (int slot = transition.ownSlots; slot < slots.length; slot++) {
      slots[slot] = arguments[transition.positionOfSlot[slot]];
    }
    return slots;
  }

  /** Returns where the member or label in a slot of a party's transition stands. */
  int source(int party, int slot) {
    CompiledTransition transition = rules.get(party).transition();
    return slot < transition.ownSlots
        ? Source.ofMember(party, slot)
        : sources[transition.positionOfSlot[slot]];
  }

  Scope scope(int party) {
    Rule rule = rules.get(party);
    return new Scope(rule.rules.layout(), slots(party), rule.local().variables());
  }

  /** Returns the point that follows the heads chosen so far, with the sender if those are all. */
  Match[] afterHeads() {
    if (heads < plan.takes.length) {
      return at(Match.Choice.HEAD, NO_ADDRESSES);
    }
    senderAddress = addressAt(rules.get(0).transition().selfPosition);
    return supplyOwn(0, senderAddress) ? proceed() : NO_MATCHES;
  }

  private Match[] listening(LocalState local) {
    EventPlan.Party party = plan.parties[rules.size() - 1];
    List<Match> matches = new ArrayList<>();
    for (Rule rule : local.passive()) {
      if (rule.plan() == plan && party.includes(local.automaton())) {
        Binding next = new Binding(this);
        next.rules.add(rule);
        if (next.supplyOwn(rules.size(), addressAt(party.address))) {
          matches.addAll(List.of(next.proceed()));
        }
      }
    }
    return matches.toArray(NO_MATCHES);
  }

  private Match[] proceed() {
    if (rules.size() < plan.members()) {
      int position = plan.parties[rules.size() - 1].address;
      if (position < 0
          || arguments[position] == Values.UNBOUND
          || rules.get(0).rules.forgetsMembers) {
        return at(Match.Choice.LISTENER, NO_ADDRESSES);
      }
      return Values.isMember(arguments[position])
          ? at(Match.Choice.LISTENER, sources[position])
          : NO_MATCHES;
    } else if (leavers == 0 && !derive()) {
      return NO_MATCHES;
    } else if (pendingFormula != null) {
      return at(Match.Choice.VALUE, NO_ADDRESSES);
    } else if (leavers < plan.leaves.length) {
      return at(
          Match.Choice.LEAVER,
          IntStream.range(0, plan.arity)
              .map(this::addressAt)
              .filter(source -> source != Source.NONE)
              .toArray());
    }
    return at(Match.Choice.NONE, NO_ADDRESSES);
  }

  private Match[] at(Match.Choice choice, int... addresses) {
    return new Match[] {new Match(this, choice, addresses)};
  }

  private int addressAt(int position) {
    return position >= 0 && Values.isMember(arguments[position]) ? sources[position] : Source.NONE;
  }

  /** Fills in repeated names and computed arguments, up to one that needs the shared state. */
  private boolean derive() {
    long[] before;
    do {
      before = arguments.clone();
      for (int i = 0; i < rules.size() * plan.arity && pendingFormula == null; i++) {
        if (!computed.get(i) && !derive(i)) {
          return false;
        }
      }
    } while (pendingFormula == null && !Arrays.equals(before, arguments));
    return true;
  }

  private boolean derive(int operand) {
    int position = operand % plan.arity;
    CompiledTransition transition = rules.get(operand / plan.arity).transition();
    int slot = transition.slotAt[position];
    if (slot >= transition.ownSlots) {
      int first = transition.positionOfSlot[slot];
      return arguments[first] == Values.UNBOUND
          ? arguments[position] == Values.UNBOUND
              || supply(first, arguments[position], sources[position])
          : supply(position, arguments[first], sources[first]);
    } else if (transition.arguments.get(position) instanceof Argument.Computed argument) {
      long[] slots = slots(operand / plan.arity);
      if (Expressions.slots(argument.value()).stream().allMatch(s -> slots[s] != Values.UNBOUND)) {
        Formula formula = scope(operand / plan.arity).compile(argument.value());
        if ((int) formula.constant() == formula.constant()) {
          return compute(operand, (int) formula.constant());
        }
        pending = operand;
        pendingFormula = formula;
      }
    }
    return true;
  }

  private boolean compute(int operand, int value) {
    computed.set(operand);
    return supply(operand % plan.arity, Values.integer(value), Source.NONE);
  }

  private boolean supplyEntry(int participant, EventPlan.Port port, LocalState entry) {
    participants[participant] = entry;
    for (int p = 0; p < plan.arity; p++) {
      if (!supply(p, entry.slots()[port.fields[p]], Source.of(participant, port.fields[p]))) {
        return false;
      }
    }
    return true;
  }

  /** Supplies who a member is, and its state's arguments. One found by its address is that one. */
  private boolean supplyOwn(int party, int address) {
    CompiledTransition transition = rules.get(party).transition();
    participants[party] = rules.get(party).local();
    long[] slots = slots(party);
    for (int p = 0; p < plan.arity; p++) {
      int slot = transition.slotAt[p];
      if (slot >= 0 && slot < transition.ownSlots) {
        boolean addressed = slot == Transition.SELF && address != Source.NONE;
        if (!supply(p, slots[slot], addressed ? address : Source.ofMember(party, slot))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean supply(int position, long value, int source) {
    if (arguments[position] == Values.UNBOUND) {
      arguments[position] = value;
      sources[position] = source;
    } else if (Values.isMember(value) && source != sources[position]) {
      equalities.add(source);
      equalities.add(sources[position]);
    }
    return arguments[position] == value;
  }
}
