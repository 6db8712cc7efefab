package org.macaw.aggregation.internal.equations;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.macaw.aggregation.internal.views.CommonState;
import org.macaw.aggregation.internal.views.ViewGraph;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.rules.Layout;
import org.macaw.composition.internal.rules.Values;

/**
 * Reads the statistics off solved views. What concerns one class comes from its tagged member, and
 * the rest is the mean over the views. A statistic that they cannot give is NaN.
 */
public final class ViewStatistics {
  private final Views structure;
  private final StatisticSplit observed;
  private final Layout layout;
  private final Components components;

  /** The probability of each common state. */
  private final double[] common;

  /** By view: all members of the class in each control state, in each queue, and in each event. */
  private final double[][] inState;

  private final double[][] inQueue;
  private final double[][] inEvent;

  /** By event, the rate with a first argument of each automaton, from 1; 0 stands for none. */
  private final double[][] firings;

  ViewStatistics(Views structure, List<View> views, StatisticSplit observed) {
    this.structure = structure;
    this.observed = observed;
    layout = structure.roleAssignment().rules().layout();
    components = structure.roleAssignment().rules().components();
    common = new double[structure.commons().size()];
    int states =
        components.automata().stream()
            .mapToInt(automaton -> automaton.states().size())
            .max()
            .orElse(0);
    inState = new double[views.size()][states];
    inQueue = new double[views.size()][components.queues().size()];
    inEvent = new double[views.size()][components.events().size()];
    firings = new double[components.events().size()][components.automata().size() + 1];
    double members = views.stream().mapToDouble(view -> view.members).sum();
    views.forEach(view -> add(view, view.members / members));
  }

  public double[] statistics() {
    return observed.statistics().stream()
        .mapToDouble(
            statistic -> {
              if (statistic instanceof Statistic.Rate rate) {
                return rate(rate);
              } else if (statistic instanceof Statistic.OfTime) {
                return Double.NaN;
              }
              return statistic instanceof Statistic.Mean mean
                  ? mean(mean.of())
                  : variance(((Statistic.Variance) statistic).of());
            })
        .toArray();
  }

  private void add(View view, double weight) {
    List<ViewGraph.Node> nodes = view.graph.nodes();
    for (int node = 0; node < nodes.size(); node++) {
      if (!nodes.get(node).vanishing()) {
        common[nodes.get(node).common().index()] += weight * view.masses[node];
        inState[view.index][Math.max(0, nodes.get(node).taggedState())] +=
            view.members * view.masses[node];
      }
    }
    for (ViewGraph.Queued queued : view.graph.queued()) {
      if (!nodes.get(queued.node()).vanishing()) {
        inQueue[view.index][queued.queue()] +=
            view.members * view.masses[queued.node()] * queued.count();
      }
    }
    for (ViewGraph.Firing firing : view.graph.firings()) {
      double rate = view.masses[firing.node()] * view.rates[firing.edge()];
      int automaton = firing.first();
      if (automaton == ViewGraph.TAGGED) {
        inEvent[view.index][firing.event()] += view.members * rate;
        automaton = automatonOfView(view.index);
      }
      firings[firing.event()][automaton + 1] += weight * rate;
    }
  }

  private double rate(Statistic.Rate rate) {
    double[] byAutomaton = firings[rate.event()];
    double sum = layout.selects(rate.selector(), Values.NO_CLASS) ? byAutomaton[0] : 0;
    for (int memberClass = 0; memberClass < layout.classes(); memberClass++) {
      if (layout.selects(rate.selector(), memberClass)) {
        sum +=
            ofClass(
                memberClass,
                inEvent,
                rate.event(),
                byAutomaton[layout.automatonOf(memberClass) + 1],
                structure.droppedLabels());
      }
    }
    return sum;
  }

  private double mean(Expression expression) {
    int index = observed.indexOf(expression);
    if (StatisticSplit.isClassCount(expression)) {
      int number = (int) ((Expression.Constant) Expressions.operands(expression).get(0)).value();
      if (expression instanceof Expression.StateCount count) {
        return ofClass(
            layout.memberClass(count.automaton(), number),
            inState,
            count.state(),
            mean(StatisticSplit.wholeState(count)),
            false);
      }
      Expression.QueueCount count = (Expression.QueueCount) expression;
      int memberClass =
          layout.memberClass(((ClassSelector.Numbered) count.selector()).automaton(), number);
      return ofClass(
          memberClass,
          inQueue,
          count.queue(),
          mean(StatisticSplit.ofWholeAutomaton(count)),
          structure.droppedLabels());
    } else if (index >= 0) {
      return expectation(state -> state.reading(index));
    }
    return Expressions.linearMean(expression, this::mean);
  }

  private double variance(Expression expression) {
    int index = observed.indexOf(expression);
    if (index < 0) {
      return Double.NaN;
    }
    double mean = expectation(state -> state.reading(index));
    return expectation(state -> (state.reading(index) - mean) * (state.reading(index) - mean));
  }

  /** Returns a class's part of an amount that all the classes of its automaton have together. */
  private double ofClass(
      int memberClass, double[][] byView, int column, double together, boolean rescale) {
    int automaton = layout.automatonOf(memberClass);
    Automaton owner = components.automata().get(automaton);
    int view = structure.roleAssignment().viewOf(memberClass);
    if (view < 0) {
      if (owner.reservoir() != Automaton.BOUNDED) {
        return owner.classes().size() == 1 ? together : Double.NaN;
      }
      return owner.classes().get(layout.numberOf(memberClass) - 1).size() == 0 ? 0 : together;
    }
    double own = byView[view][column];
    if (!rescale || own == 0) {
      return own;
    }
    return own
        * together
        / IntStream.range(0, byView.length)
            .filter(other -> automatonOfView(other) == automaton)
            .mapToDouble(other -> byView[other][column])
            .sum();
  }

  private double expectation(ToDoubleFunction<CommonState> value) {
    double sum = 0;
    for (CommonState state : structure.commons()) {
      sum += common[state.index()] > 0 ? common[state.index()] * value.applyAsDouble(state) : 0;
    }
    return sum;
  }

  private int automatonOfView(int view) {
    return layout.automatonOf(structure.roleAssignment().classes().get(view).memberClass());
  }
}
