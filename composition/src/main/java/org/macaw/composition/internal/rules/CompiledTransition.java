package org.macaw.composition.internal.rules;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.formula.RuleViolation;

/** A transition, with its number and with its arguments sorted by how they get a value. */
public final class CompiledTransition implements InteractionGraph.Vertex {
  /** The event of a transition that has none. */
  public static final int NO_EVENT = -1;

  /** The slot of an argument that is computed. */
  static final int COMPUTED = -1;

  private final int index;
  private final Transition definition;
  private final int automaton;
  private final int event;

  /** The slots below this are the member and its state's arguments. */
  final int ownSlots;

  final List<Argument> arguments;
  final int[] slotAt;
  final int[] positionOfSlot;
  final int selfPosition;
  final boolean guardReadsEvent;
  final boolean timingReadsEvent;
  final boolean mayBeInstantaneous;

  CompiledTransition(int index, int automaton, Automaton owner, Transition definition) {
    this.index = index;
    this.automaton = automaton;
    this.definition = definition;
    Transition.EventUse use = definition.event();
    event = use == null ? NO_EVENT : use.event();
    arguments = use == null ? List.of() : use.arguments();
    ownSlots = 1 + owner.states().get(definition.source()).arity();
    slotAt =
        arguments.stream()
            .mapToInt(argument -> argument instanceof Argument.Name name ? name.slot() : COMPUTED)
            .toArray();
    positionOfSlot =
        IntStream.range(0, definition.slots()).map(slot -> Ints.indexOf(slotAt, slot)).toArray();
    selfPosition = positionOfSlot[Transition.SELF];
    Timing timing = definition.timing();
    guardReadsEvent = readsEvent(definition.guard());
    timingReadsEvent = readsEvent(timing.amount()) || readsEvent(timing.scv());
    mayBeInstantaneous =
        timing instanceof Timing.Instant
            || (timing instanceof Timing.After && !isPositive(timing.amount()));
  }

  /** Returns its place among {@link Rules#transitions}. */
  public int index() {
    return index;
  }

  /** Returns its event's name, or else its source and target. */
  @Override
  public String name(Components components) {
    List<Automaton.State> states = components.automata().get(automaton).states();
    return event != NO_EVENT
        ? components.events().get(event).name()
        : states.get(definition.source()).name() + " -> " + states.get(definition.target()).name();
  }

  public Transition definition() {
    return definition;
  }

  public int automaton() {
    return automaton;
  }

  /** Returns the event's index, or {@link #NO_EVENT}. */
  public int event() {
    return event;
  }

  /** Tells whether this transition does more at a position than accept what others supply. */
  boolean constrains(int position) {
    int slot = slotAt[position];
    return slot < ownSlots || Ints.lastIndexOf(slotAt, slot) != positionOfSlot[slot];
  }

  /** Reports a fault of this transition. */
  public RuleViolation violation(String message) {
    return new RuleViolation(message, definition.location());
  }

  /** Checks that a computed argument is a whole number. */
  public int integer(double value) {
    if ((int) value != value) {
      throw violation(
          "an argument must be a member or an integer, and this one is "
              + RuleViolation.number(value));
    }
    return (int) value;
  }

  private boolean readsEvent(Expression expression) {
    return Expressions.slots(expression).length() > ownSlots;
  }

  /** Proves that a delay is never 0, as one that processor sharing stretches is not. */
  private static boolean isPositive(Expression delay) {
    if (delay instanceof Expression.Binary binary) {
      return switch (binary.operation()) {
        case ADD, MULTIPLY, DIVIDE, MIN -> isPositive(binary.left()) && isPositive(binary.right());
        case MAX -> isPositive(binary.left()) || isPositive(binary.right());
        default -> false;
      };
    }
    return delay instanceof Expression.Element element
        ? element.elements().stream().allMatch(CompiledTransition::isPositive)
        : delay instanceof Expression.Constant constant && constant.value() > 0;
  }
}
