package org.macaw.aggregation.internal.layers;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Transition;

/** The values of the names in one transition of one member. */
final class TransitionValues {
  private final Transition transition;
  private final @Nullable RoleArgument[] slots;

  TransitionValues(MemberPool pool, List<RoleArgument> arguments, Transition transition) {
    this.transition = transition;
    slots = new RoleArgument[transition.slots()];
    slots[Transition.SELF] = pool.member();
    for (int i = 0; i < arguments.size(); i++) {
      slots[i + 1] = arguments.get(i);
    }
  }

  Transition transition() {
    return transition;
  }

  /** Takes the values that another party gives the event, and tells whether they fit. */
  boolean receive(List<RoleArgument> values) {
    List<Argument> arguments = eventArguments();
    for (int i = 0; i < values.size(); i++) {
      if (arguments.get(i) instanceof Argument.Name name && slots[name.slot()] == null) {
        slots[name.slot()] = values.get(i);
      }
    }
    return eventValues().equals(values);
  }

  List<RoleArgument> eventValues() {
    return eventArguments().stream().map(this::roleArgument).toList();
  }

  List<RoleArgument> targetValues() {
    return transition.targetArguments().stream().map(this::roleArgument).toList();
  }

  /** Evaluates an expression that reads only arguments. */
  double value(Expression expression) {
    double value = Expressions.evaluate(expression, this::leaf);
    NotLayered.unless(Double.isFinite(value), "an expression has no value");
    return value;
  }

  private double leaf(Expression leaf) {
    if (leaf instanceof Expression.Slot slot) {
      return bound(slot.index()).number();
    } else if (leaf instanceof Expression.Within within) {
      double value = value(within.value());
      return value >= within.low() && value <= within.high() ? value : Double.NaN;
    }
    throw new NotLayered("a guard or a weight reads the state of others");
  }

  private List<Argument> eventArguments() {
    Transition.EventUse use = transition.event();
    return use == null ? List.of() : use.arguments();
  }

  private RoleArgument roleArgument(Argument argument) {
    return argument instanceof Argument.Name name
        ? bound(name.slot())
        : RoleArgument.integer(value(((Argument.Computed) argument).value()));
  }

  private RoleArgument bound(int slot) {
    RoleArgument roleArgument = slots[slot];
    if (roleArgument == null) {
      throw new NotLayered("a listener supplies a value");
    }
    return roleArgument;
  }
}
