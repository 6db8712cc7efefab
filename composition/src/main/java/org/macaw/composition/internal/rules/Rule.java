package org.macaw.composition.internal.rules;

import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;

/** A transition as one local state sees it, with all that the local state decides worked out. */
public final class Rule {
  final CompiledTransition transition;
  final EventPlan plan;

  /** Whether the guard is known to hold. */
  final boolean open;

  /** The rate, mean or weight, or NaN when it depends on more than the local state. */
  final double amount;

  /** The squared coefficient of variation, or NaN likewise. */
  final double scv;

  /** Whether every firing leads the member to the same local state. */
  final boolean fixedTarget;

  /** That state, once seen. Threads may race to set it, to the same value. */
  @Nullable LocalState target;

  Rule(CompiledTransition transition, EventPlan plan, boolean open, double amount, double scv) {
    this.transition = transition;
    this.plan = plan;
    this.open = open;
    this.amount = amount;
    this.scv = scv;
    Transition definition = transition.definition();
    fixedTarget =
        definition.updates().stream()
                .allMatch(update -> update.shared() || transition.isLocal(update.value()))
            && definition.targetArguments().stream()
                .allMatch(
                    argument ->
                        argument instanceof Argument.Computed computed
                            ? transition.isLocal(computed.value())
                            : ((Argument.Name) argument).slot() < transition.ownSlots);
  }

  public CompiledTransition transition() {
    return transition;
  }

  /** Tells whether a timed rule's delay can be fixed. */
  public boolean mayBeFixed() {
    return !(scv > 0);
  }

  /** Tells whether a timed rule's delay can be random. */
  public boolean mayBeRandom() {
    return scv != 0;
  }

  boolean mayBeInstantaneous() {
    Timing timing = transition.definition().timing();
    return timing instanceof Timing.After
        ? !(amount > 0)
        : timing instanceof Timing.Instant && amount != 0;
  }

  boolean mayBeTimed() {
    Timing timing = transition.definition().timing();
    return (timing instanceof Timing.After || timing instanceof Timing.Rate) && amount != 0;
  }
}
