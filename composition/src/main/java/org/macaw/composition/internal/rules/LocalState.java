package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Transition;

/**
 * All that one member, or one queue entry, is by itself. Instances are interned, so they compare by
 * identity. A member that this one holds shows only its class here; the cohort says who. The arrays
 * that it hands out must not be changed.
 */
public final class LocalState {
  private static final Rule[] NO_RULES = {};

  /** A dense number, which depends on the order in which local states were met. */
  final int id;

  /** A hash of the content. It orders members the same way in every run. */
  final long order;

  /** The class, control state, phase, arguments and variables; for an entry, queue and fields. */
  final long[] key;

  /** For a member itself and its arguments; for an entry its fields. */
  final long[] slots;

  final int[] variables;

  /** The indexes in {@link #slots} of the members that it holds. */
  final int[] heldSlots;

  /** Pairs of a cell that counts it, and what it adds there. */
  final int[] counted;

  final boolean reservoir;
  final double queuePriority;
  final Rule[] timed;
  final Rule[] instantaneous;
  final Rule[] passive;
  private final Rule[] watched;

  final boolean mayHaveFixedDelay;
  private final int automaton;

  /** Makes the local state of a member. */
  LocalState(int id, long order, long[] key, Rules rules) {
    this.id = id;
    this.order = order;
    this.key = key;
    Layout layout = rules.layout();
    int memberClass = (int) key[0];
    int state = (int) key[1];
    automaton = layout.automatonOf(memberClass);
    Automaton owner = rules.components().automata().get(automaton);
    int arity = owner.states().get(state).arity();
    slots = Arrays.copyOfRange(key, LocalStates.HEADER - 1, LocalStates.HEADER + arity);
    slots[Transition.SELF] = Values.label(memberClass);
    variables =
        Arrays.stream(key, LocalStates.HEADER + arity, key.length)
            .mapToInt(value -> (int) value)
            .toArray();
    heldSlots = heldSlots(slots);
    reservoir = state == owner.reservoir();
    int total = layout.stateCell(automaton, state);
    IntArrayList cells = IntArrayList.of(total, 1, total + layout.numberOf(memberClass), 1);
    for (int v = 0; v < variables.length && owner.size() == 1; v++) {
      cells.addAll(IntArrayList.of(layout.variableCell(automaton, v), variables[v]));
    }
    counted = reservoir ? new int[0] : cells.toIntArray();
    queuePriority = 0;
    List<Rule> all = rules.specialise(this);

    timed = all.stream().filter(Rule::mayBeTimed).toArray(Rule[]::new);
    mayHaveFixedDelay = Arrays.stream(timed).anyMatch(Rule::mayBeFixed);
    instantaneous = all.stream().filter(Rule::mayBeInstantaneous).toArray(Rule[]::new);
    watched = Takers.group(instantaneous);
    passive =
        all.stream().filter(rule -> rule.transition().definition().passive()).toArray(Rule[]::new);
  }

  /** Makes the local state of an entry of a queue. */
  LocalState(int id, long order, long[] key, int queue, Rules rules) {
    this.id = id;
    this.order = order;
    this.key = key;
    Layout layout = rules.layout();
    automaton = -1;
    slots = Arrays.copyOfRange(key, LocalStates.HEADER, key.length);
    variables = new int[0];
    heldSlots = heldSlots(slots);
    reservoir = false;
    if (slots.length == 0 || Values.isInteger(slots[0])) {
      counted = new int[] {layout.queueCell(queue), 1};
    } else {
      int memberClass = Values.payload(slots[0]);
      int total = layout.queueCell(queue, layout.automatonOf(memberClass), 0);
      counted =
          new int[] {layout.queueCell(queue), 1, total, 1, total + layout.numberOf(memberClass), 1};
    }
    queuePriority = rules.queuePriority(queue, slots);

    timed = NO_RULES;
    mayHaveFixedDelay = false;
    instantaneous = NO_RULES;
    watched = NO_RULES;

    passive = NO_RULES;
  }

  private static int[] heldSlots(long[] slots) {
    return IntStream.range(0, slots.length).filter(slot -> Values.isMember(slots[slot])).toArray();
  }

  public int id() {
    return id;
  }

  /** Returns the rules by which a member may send after a delay. */
  public Rule[] timed() {
    return timed;
  }

  public Rule[] instantaneous() {
    return instantaneous;
  }

  /** Returns the instantaneous rules, with only the first of each group of {@link Takers}. */
  public Rule[] watched() {
    return watched;
  }

  public Rule[] passive() {
    return passive;
  }

  /** Returns the mean time that a member stays, if nothing but constant rates moves it; else 0. */
  public double ownHoldingTime() {
    double rate = Arrays.stream(timed).mapToDouble(Rule::constantRate).sum();
    return rate > 0 && !reservoir && instantaneous.length + passive.length == 0 ? 1 / rate : 0;
  }

  /** Returns the timed rules whose delay can be random. */
  public List<Rule> random() {
    return Arrays.stream(timed).filter(Rule::mayBeRandom).toList();
  }

  public long order() {
    return order;
  }

  public long[] key() {
    return key;
  }

  public long[] slots() {
    return slots;
  }

  public int[] variables() {
    return variables;
  }

  public int[] heldSlots() {
    return heldSlots;
  }

  public int[] counted() {
    return counted;
  }

  public double queuePriority() {
    return queuePriority;
  }

  public boolean mayHaveFixedDelay() {
    return mayHaveFixedDelay;
  }

  public boolean isReservoir() {
    return reservoir;
  }

  public boolean isEntry() {
    return automaton < 0;
  }

  /** Returns a member's automaton. */
  public int automaton() {
    return automaton;
  }

  /** Returns a member's class, as {@link Layout} numbers them. */
  public int memberClass() {
    return (int) key[0];
  }

  /** Returns a member's control state. */
  public int state() {
    return (int) key[1];
  }

  /** Returns an entry's queue. */
  public int queue() {
    return (int) key[1];
  }

  /** Returns the Coxian phase of a member's delay, from 0, or the mark of an entry. */
  public int phase() {
    return (int) key[2];
  }

  /** Returns the number of a member's state arguments, or of an entry's fields. */
  public int arity() {
    return key.length - LocalStates.HEADER - variables.length;
  }

  /** Returns an argument or field as {@link Values} packs it: an integer, a label or held. */
  public long argument(int index) {
    return key[LocalStates.HEADER + index];
  }

  public int variable(int index) {
    return variables[index];
  }
}
