package org.macaw.composition.internal.rules;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Transition;

/** A transition with its expressions compiled and its arguments sorted by how they get a value. */
public final class CompiledTransition {
  /** The event of a transition that has none. */
  public static final int NO_EVENT = -1;

  /** An argument that is a slot, or else has a formula that reads the event's {@code needs}. */
  static final class Operand {
    final int slot;
    final @Nullable Formula formula;
    final int[] needs;

    Operand(int slot, @Nullable Formula formula, int[] needs) {
      this.slot = slot;
      this.formula = formula;
      this.needs = needs;
    }
  }

  private final Transition definition;
  private final int automaton;
  private final int event;

  /** The slots below this are the member and its state's arguments. */
  final int ownSlots;

  final int[] positionOfSlot;
  final int selfPosition;
  final Operand[] eventOperands;
  final Operand[] targetOperands;

  /** The positions that wait for other parties: computed ones, and repeats of a new name. */
  final int[] derivedPositions;

  final Formula guard;
  final boolean guardReadsEvent;
  final boolean timingReadsEvent;
  final Expression amountExpression;
  final Formula amount;
  final Expression scvExpression;
  final Formula scv;
  final Formula priority;
  final Formula[] updates;

  CompiledTransition(
      int automaton, Automaton owner, Transition definition, FormulaCompiler compiler) {
    this.automaton = automaton;
    this.definition = definition;
    Transition.EventUse use = definition.event();
    event = use == null ? NO_EVENT : use.event();
    List<Argument> arguments = use == null ? List.of() : use.arguments();
    ownSlots = 1 + owner.states().get(definition.source()).arity();
    positionOfSlot =
        IntStream.range(0, definition.slots())
            .map(slot -> arguments.indexOf(new Argument.Name(slot)))
            .toArray();
    selfPosition = positionOfSlot[Transition.SELF];
    eventOperands = operands(arguments, compiler);
    targetOperands = operands(definition.targetArguments(), compiler);
    derivedPositions = IntStream.range(0, arguments.size()).filter(this::isDerived).toArray();
    guard = compiler.compile(definition.guard());
    guardReadsEvent = readsEvent(definition.guard());
    amountExpression = definition.timing().amount();
    amount = compiler.compile(amountExpression);
    scvExpression = definition.timing().scv();
    timingReadsEvent = readsEvent(amountExpression) || readsEvent(scvExpression);
    scv = compiler.compile(scvExpression);
    priority = compiler.compile(definition.timing().priority());
    updates =
        definition.updates().stream()
            .map(update -> compiler.compile(update.value()))
            .toArray(Formula[]::new);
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

  /** Tells whether the member's local state alone decides an expression. */
  boolean isLocal(Expression expression) {
    return !readsEvent(expression) && !Expressions.readsSharedState(expression);
  }

  /** Tells whether this transition does more at a position than accept what others supply. */
  boolean constrains(int position) {
    int slot = eventOperands[position].slot;
    return slot < ownSlots
        || Arrays.stream(eventOperands).filter(other -> other.slot == slot).count() > 1;
  }

  /** Reports a fault of this transition. */
  RuleViolation violation(String message) {
    return new RuleViolation(message, definition.location());
  }

  /** Checks that a computed argument is a whole number. */
  long integer(double value) {
    if ((int) value != value) {
      throw violation(
          "an argument must be a member or an integer, and this one is "
              + RuleViolation.number(value));
    }
    return Values.integer((int) value);
  }

  private boolean readsEvent(Expression expression) {
    return Expressions.slots(expression).length() > ownSlots;
  }

  private boolean isDerived(int position) {
    int slot = eventOperands[position].slot;
    return slot < 0 || (slot >= ownSlots && positionOfSlot[slot] != position);
  }

  private Operand[] operands(List<Argument> arguments, FormulaCompiler compiler) {
    return arguments.stream()
        .map(
            argument -> {
              if (argument instanceof Argument.Computed computed) {
                int[] needs =
                    Expressions.slots(computed.value()).stream()
                        .filter(slot -> slot >= ownSlots)
                        .map(slot -> positionOfSlot[slot])
                        .toArray();
                return new Operand(-1, compiler.compile(computed.value()), needs);
              }
              return new Operand(((Argument.Name) argument).slot(), null, new int[0]);
            })
        .toArray(Operand[]::new);
  }
}
