package org.macaw.automata.internal.check.classes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.problem.ModelException;

/**
 * A transition tried by a member of a known class, with what is known of its names. Methods that
 * evaluate throw a {@link ModelException} for a value that is known to be bad.
 */
final class TransitionTrial {
  private final Components components;
  private final Transition transition;
  private final List<KnownArgument> slots;
  private final PartialEvaluator evaluator;

  /** Takes {@code self} and the first of the other names; the rest are free. */
  TransitionTrial(Components components, Transition transition, List<KnownArgument> known) {
    this.components = components;
    this.transition = transition;
    this.slots = new ArrayList<>(known);
    slots.addAll(Collections.nCopies(transition.slots() - known.size(), KnownArgument.FREE));
    this.evaluator = new PartialEvaluator(components, slots);
  }

  Transition transition() {
    return transition;
  }

  int steps() {
    return evaluator.steps();
  }

  /** Returns the values that this party supplies to its event. */
  List<KnownArgument> offer() {
    List<KnownArgument> values = new ArrayList<>();
    for (Argument argument : eventArguments()) {
      try {
        values.add(known(argument));
      } catch (ModelException notYetGuarded) {
        values.add(KnownArgument.UNKNOWN);
      }
    }
    return values;
  }

  /** Returns this trial with the event's names bound, or null if one would get two values. */
  @Nullable TransitionTrial bind(List<KnownArgument> values) {
    List<KnownArgument> bound = new ArrayList<>(slots);
    for (int i = 0; i < values.size(); i++) {
      if (eventArguments().get(i) instanceof Argument.Name name) {
        KnownArgument before = bound.set(name.slot(), values.get(i));
        if (!before.equals(KnownArgument.FREE) && !before.equals(values.get(i))) {
          return null;
        }
      }
    }
    return new TransitionTrial(components, transition, bound);
  }

  /** Tells whether the guard holds, or else depends only on things that treat all members alike. */
  boolean passesGuard() {
    Double holds = guard();
    return holds != null ? holds != 0 : treatsAllAlike(transition.guard());
  }

  /** Checks the timing, and tells whether it lets the transition fire. */
  boolean hasChance() {
    Timing timing = transition.timing();
    if (timing instanceof Timing.After after) {
      value(after.mean(), Requirement.NOT_NEGATIVE, "the delay");
      value(after.scv(), Requirement.NOT_NEGATIVE, "the scv");
      return true;
    } else if (timing instanceof Timing.Rate rate) {
      return isPositive(rate.rate(), "the rate");
    } else if (timing instanceof Timing.Instant instant) {
      value(instant.priority(), Requirement.FINITE, "the priority");
      return isPositive(instant.weight(), "the weight");
    }
    return isPositive(((Timing.Passive) timing).weight(), "the weight");
  }

  /** Drops the transitions that one of a higher priority may always preempt. */
  static List<TransitionTrial> notShutOut(List<TransitionTrial> attempts) {
    double[] urgencies = new double[attempts.size()];
    double bar = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < urgencies.length; i++) {
      TransitionTrial attempt = attempts.get(i);
      try {
        urgencies[i] =
            attempt.transition().passive() ? Double.POSITIVE_INFINITY : attempt.urgency();
        if (!attempt.transition().passive() && urgencies[i] > bar && attempt.mayShutOthersOut()) {
          bar = urgencies[i];
        }
      } catch (ModelException reportedIfItFires) {
        urgencies[i] =
            attempt.transition().timing() instanceof Timing.Instant
                ? Double.POSITIVE_INFINITY
                : Double.NEGATIVE_INFINITY;
      }
    }
    List<TransitionTrial> kept = new ArrayList<>();
    for (int i = 0; i < urgencies.length; i++) {
      if (urgencies[i] >= bar) {
        kept.add(attempts.get(i));
      }
    }
    return kept;
  }

  /** Returns the priority with which this fires at once; the lowest of all if it takes time. */
  private double urgency() {
    Expression priority = null;
    if (transition.timing() instanceof Timing.Instant instant) {
      priority = instant.priority();
    } else if (transition.timing() instanceof Timing.After after
        && Objects.equals(value(after.mean(), Requirement.NOT_NEGATIVE, "the delay"), 0.0)) {
      priority = after.priority();
    }
    Double known = priority == null ? null : value(priority, Requirement.FINITE, "the priority");
    return known == null ? Double.NEGATIVE_INFINITY : known;
  }

  /** Tells whether this may permanently preempt the lower-priority transitions of its state. */
  private boolean mayShutOthersOut() {
    Double holds = guard();
    if (holds == null) {
      return !treatsAllAlike(transition.guard());
    }
    return holds != 0
        && hasChance()
        && (transition.event() == null || !(transition.guard() instanceof Expression.Constant));
  }

  /** Checks the arguments and updates, and returns {@code self} with the target's arguments. */
  List<KnownArgument> fire() {
    for (Argument argument : eventArguments()) {
      known(argument);
    }
    for (Transition.Update update : transition.updates()) {
      check(update);
    }
    List<KnownArgument> next = new ArrayList<>(List.of(slots.get(Transition.SELF)));
    for (Argument argument : transition.targetArguments()) {
      next.add(known(argument));
    }
    return next;
  }

  /** Checks the range of an update, unless a guard on the state may keep the variable in range. */
  private void check(Transition.Update update) {
    Automaton automaton = components.automata().get(slots.get(Transition.SELF).automaton());
    Variable variable =
        (update.shared() ? components.variables() : automaton.variables()).get(update.variable());
    Double value =
        evaluator.checked(
            update.value(),
            Requirement.WHOLE,
            "the new value of '" + variable.name() + "'",
            update.location());
    if (value != null
        && guard() != null
        && (Math.rint(value) < variable.low() || Math.rint(value) > variable.high())) {
      throw evaluator.failure(
          Requirement.outOfRange(variable, "would become", value),
          update.value(),
          update.location());
    }
  }

  /** Forgets an integer that is computed from another: a counter would take every value. */
  private KnownArgument known(Argument argument) {
    if (argument instanceof Argument.Name name) {
      return slots.get(name.slot());
    }
    Expression expression = ((Argument.Computed) argument).value();
    Double value = value(expression, Requirement.WHOLE, "an argument");
    boolean counts =
        evaluator.contains(
            expression,
            part ->
                part instanceof Expression.Slot slot && slots.get(slot.index()).automaton() < 0);
    return value == null || counts
        ? KnownArgument.UNKNOWN
        : new KnownArgument(KnownArgument.INTEGER, Math.rint(value) + 0.0);
  }

  private boolean isPositive(Expression amount, String what) {
    Double value = value(amount, Requirement.NOT_NEGATIVE, what);
    return value != null ? value > 0 : treatsAllAlike(amount);
  }

  private boolean treatsAllAlike(Expression expression) {
    return !evaluator.contains(
        expression,
        part -> part instanceof Expression.Slot || part instanceof Expression.OwnVariable);
  }

  private @Nullable Double guard() {
    return value(transition.guard(), Requirement.DEFINED, "the condition");
  }

  private @Nullable Double value(Expression expression, Requirement requirement, String what) {
    return evaluator.checked(expression, requirement, what, transition.location());
  }

  private List<Argument> eventArguments() {
    return transition.event() == null ? List.of() : transition.event().arguments();
  }
}
