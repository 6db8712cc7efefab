package org.macaw.aggregation.internal.views;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.classes.ClassTraits;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Scope;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Editor;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;

/** Turns the moves of the rules into steps, noting how each depends on a class that is hidden. */
final class MoveSteps {
  /** The slot on whose class an amount depends, and the ratio to the amount that the rules used. */
  private record Dependence(int slot, ClassTable ratios) {}

  private record Situation(CompiledTransition transition, LocalState sender, LongArrayList slots) {}

  private record Amount(Expression expression, int[] slots, boolean readsSharedState) {}

  private final RoleAssignment roleAssignment;
  private final Configuration configuration;
  private final Consumer<Move> mover;
  private final IdentityHashMap<CompiledTransition, Amount> amounts = new IdentityHashMap<>();
  private final Map<Situation, Optional<Dependence>> known = new HashMap<>();

  MoveSteps(RoleAssignment roleAssignment, Configuration configuration, Consumer<Move> mover) {
    this.roleAssignment = roleAssignment;
    this.configuration = configuration;
    this.mover = mover;
  }

  List<ViewStep> of(Moves moves, boolean instantaneous) {
    List<ViewStep> steps = new ArrayList<>(moves.size());
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      if (move.kind() == Move.Kind.FIXED_DELAY) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            "mac cannot take the fixed delay (scv 0) at "
                + move.transition().definition().location()
                + "; use simulate");
      }
      Dependence dependence = dependence(move, instantaneous);
      ViewStep.Draw draw =
          dependence == null
              ? null
              : new ViewStep.Draw(
                  move.place(configuration, dependence.slot()), dependence.ratios());
      steps.add(new ViewStep(move.weight(), draw, () -> mover.accept(move)));
    }
    return instantaneous ? chooseByClass(steps) : steps;
  }

  /** If one member's class decides a whole choice, each class gets its own probabilities. */
  private List<ViewStep> chooseByClass(List<ViewStep> steps) {
    Editor.Place place = null;
    for (ViewStep step : steps) {
      ViewStep.Draw draw = step.draw();
      if (draw != null && place != null && !place.equals(draw.place())) {
        return steps;
      }
      place = draw == null ? place : draw.place();
    }
    if (place == null || place.cohort().count() > 1) {
      return steps;
    }
    List<ClassTraits> classes =
        Objects.requireNonNull(roleAssignment.role(place.memberClass())).classes();
    List<ViewStep> chosen = new ArrayList<>();
    for (ViewStep step : steps) {
      ClassTable share =
          new ClassTable(
              roleAssignment,
              classes,
              traits ->
                  weight(step, traits)
                      / steps.stream().mapToDouble(rival -> weight(rival, traits)).sum());
      chosen.add(new ViewStep(1, new ViewStep.Draw(place, share), step.action()));
    }
    return chosen;
  }

  private double weight(ViewStep step, ClassTraits traits) {
    ClassTable table = step.draw() == null ? null : step.draw().table();
    return step.weight()
        * (table == null ? 1 : table.at(roleAssignment.viewOf(traits.memberClass())));
  }

  private @Nullable Dependence dependence(Move move, boolean instantaneous) {
    Timing timing = move.transition().definition().timing();
    Amount amount =
        amounts.computeIfAbsent(
            move.transition(),
            transition ->
                new Amount(
                    timing.amount(),
                    Expressions.slots(timing.amount()).stream().toArray(),
                    Expressions.readsSharedState(timing.amount())));
    if (amount.slots().length == 0 || (instantaneous && timing instanceof Timing.After)) {
      return null;
    }
    Situation situation =
        new Situation(move.transition(), move.rule().local(), LongArrayList.wrap(move.slots()));
    return (amount.readsSharedState()
            ? tabulate(amount, situation)
            : known.computeIfAbsent(situation, key -> tabulate(amount, key)))
        .orElse(null);
  }

  private Optional<Dependence> tabulate(Amount amount, Situation situation) {
    long[] slots = situation.slots().toLongArray();
    double used = value(amount, situation, slots);
    boolean isMean = situation.transition().definition().timing() instanceof Timing.After;
    for (int slot : amount.slots()) {
      RoleAssignment.Role role =
          Values.isInteger(slots[slot]) ? null : roleAssignment.role(Values.payload(slots[slot]));
      if (role != null) {
        long[] varied = slots.clone();
        ClassTable ratios =
            new ClassTable(
                roleAssignment,
                role.classes(),
                traits -> {
                  varied[slot] = Values.label(traits.memberClass());
                  double value = value(amount, situation, varied);
                  return isMean ? used / value : value / used;
                });
        if (ratios.varies()) {
          return Optional.of(new Dependence(slot, ratios));
        }
      }
    }
    return Optional.empty();
  }

  private double value(Amount amount, Situation situation, long[] slots) {
    Scope scope = new Scope(roleAssignment.rules().layout(), slots, situation.sender().variables());
    double value = scope.compile(amount.expression()).value(configuration.cells());
    if (!(value > 0 && Double.isFinite(value))) {
      throw new SolveException(
          SolveException.Reason.NOT_APPLICABLE,
          "mac cannot hide the classes that the transition at "
              + situation.transition().definition().location()
              + " tells apart: its time or weight is "
              + value
              + " for some and positive for others; use exact or simulate");
    }
    return value;
  }
}
