package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.StatisticTable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.result.MeasureKey;

/**
 * The measures of a component model that declares none: by class, the mean count in every state and
 * queue, the wait in every queue and the rate of every event.
 */
public final class DefaultMeasures {
  private final Components components;
  private final ArgumentTypes suppliers;
  private final StatisticTable statistics;
  private final Problems problems;
  private final List<Measure> measures = new ArrayList<>();

  private DefaultMeasures(
      Components components,
      ArgumentTypes suppliers,
      StatisticTable statistics,
      Problems problems) {
    this.components = components;
    this.suppliers = suppliers;
    this.statistics = statistics;
    this.problems = problems;
  }

  public static List<Measure> of(
      Components components,
      ArgumentTypes suppliers,
      StatisticTable statistics,
      Problems problems) {
    DefaultMeasures defaults = new DefaultMeasures(components, suppliers, statistics, problems);
    for (int i = 0; i < components.automata().size(); i++) {
      defaults.addStates(i);
    }
    for (int i = 0; i < components.queues().size(); i++) {
      defaults.addQueue(i);
    }
    for (int i = 0; i < components.events().size(); i++) {
      for (Part part : defaults.parts(components.events().get(i).name(), i)) {
        defaults.add(
            "rate", part.index(), statistics.valueOf(new Statistic.Rate(i, part.selector())));
      }
    }
    return defaults.measures;
  }

  private void addStates(int index) {
    Automaton automaton = components.automata().get(index);
    for (int c = 0; c < automaton.classes().size(); c++) {
      for (int state = 0; state < automaton.states().size(); state++) {
        if (state == automaton.reservoir()) {
          continue;
        }
        Expression count =
            new Expression.StateCount(
                index, state, new Expression.Constant(c + 1), automaton.location());
        add(
            "count",
            List.of(
                automaton.name(),
                automaton.classes().get(c).label(),
                automaton.states().get(state).name()),
            statistics.valueOf(new Statistic.Mean(count)));
      }
    }
  }

  /** The wait follows from Little's law, so it counts entries that leave early too. */
  private void addQueue(int index) {
    Queue queue = components.queues().get(index);
    int put = queue.ports().get(0).event();
    List<Part> parts = parts(queue.name(), put);
    for (Part part : parts) {
      add("count", part.index(), length(index, part));
    }
    for (Part part : parts) {
      Expression arrivals = statistics.valueOf(new Statistic.Rate(put, part.selector()));
      add(
          "wait",
          part.index(),
          new Expression.Binary(BinaryOperation.DIVIDE, length(index, part), arrivals));
    }
  }

  private Expression length(int queue, Part part) {
    return statistics.valueOf(
        new Statistic.Mean(new Expression.QueueCount(queue, part.selector())));
  }

  /** The firings or entries of one class, or all of them. */
  private record Part(List<String> index, ClassSelector selector) {}

  /**
   * Splits by the class of an event's first argument. Where that may be no member, adds the total.
   */
  private List<Part> parts(String name, int event) {
    ArgumentTypes.Position first = suppliers.ofEvent(event, 0);
    List<Integer> owners = first.automata();
    List<Part> parts = new ArrayList<>();
    for (int owner : owners) {
      Automaton automaton = components.automata().get(owner);
      for (int c = 0; c < automaton.classes().size(); c++) {
        String label =
            (owners.size() > 1 ? automaton.name() + "." : "") + automaton.classes().get(c).label();
        parts.add(
            new Part(
                List.of(name, label),
                new ClassSelector.Numbered(
                    owner, new Expression.Constant(c + 1), automaton.location())));
      }
    }
    if (owners.isEmpty() || first.holdsIntegers()) {
      parts.add(new Part(List.of(name), ClassSelector.ALL));
    }
    return parts;
  }

  private void add(String name, List<String> index, Expression formula) {
    // A measure takes about as much memory as twenty terms.
    problems.spend(20, components.automata().get(0).location());
    measures.add(new Measure(new MeasureKey(name, index), formula, true));
  }
}
