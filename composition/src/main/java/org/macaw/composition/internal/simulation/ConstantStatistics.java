package org.macaw.composition.internal.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;

/** What the model's text proves, where a sample could only suggest it. */
final class ConstantStatistics {
  private final Components components;
  private final List<Statistic> statistics;

  ConstantStatistics(BatchLayout series) {
    components = series.rules.components();
    statistics = series.measures.statistics();
  }

  /**
   * Tells whether a statistic's expression has one value whenever time passes, or its rate is 0.
   */
  boolean isConstant(int index) {
    Statistic statistic = statistics.get(index);
    if (statistic instanceof Statistic.Rate rate) {
      return selectsNobody(rate.selector());
    }
    Expression of =
        statistic instanceof Statistic.Mean mean
            ? mean.of()
            : ((Statistic.Variance) statistic).of();
    return !Expressions.contains(of, this::mayVary);
  }

  private boolean mayVary(Expression part) {
    if (part instanceof Expression.StateCount count) {
      return !isEmptyClass(count.automaton(), count.classNumber())
          && !isLeftAtOnce(count.automaton(), count.state());
    } else if (part instanceof Expression.QueueCount count) {
      return !selectsNobody(count.selector());
    }
    return part instanceof Expression.SharedVariable || part instanceof Expression.MemberVariable;
  }

  private boolean selectsNobody(ClassSelector selector) {
    return selector instanceof ClassSelector.Numbered of
        && isEmptyClass(of.automaton(), of.number());
  }

  private boolean isEmptyClass(int index, @Nullable Expression number) {
    Automaton automaton = components.automata().get(index);
    return automaton.reservoir() == Automaton.BOUNDED
        && number instanceof Expression.Constant constant
        && automaton.classes().get((int) constant.value() - 1).size() == 0;
  }

  private boolean isLeftAtOnce(int automaton, int state) {
    return components.automata().get(automaton).transitions().stream()
        .anyMatch(
            transition ->
                transition.source() == state
                    && transition.timing() instanceof Timing.Instant instant
                    && isPositive(instant.weight())
                    && isPositive(transition.guard())
                    && !mayBeBlocked(transition.event()));
  }

  private boolean mayBeBlocked(Transition.@Nullable EventUse use) {
    return use != null
        && (components.queues().stream().anyMatch(queue -> mayBlock(queue, use.event()))
            || components.automata().stream().anyMatch(other -> listens(other, use.event())));
  }

  private static boolean mayBlock(Queue queue, int event) {
    return queue.ports().stream()
        .filter(port -> port.event() == event)
        .anyMatch(
            port ->
                queue.capacity() != Queue.UNLIMITED
                    || port.operation() == Queue.Operation.TAKE
                    || port.operation() == Queue.Operation.LEAVE);
  }

  private static boolean listens(Automaton automaton, int event) {
    return automaton.transitions().stream()
        .filter(Transition::passive)
        .map(Transition::event)
        .anyMatch(use -> use != null && use.event() == event);
  }

  private static boolean isPositive(Expression expression) {
    return expression instanceof Expression.Constant constant && constant.value() > 0;
  }
}
