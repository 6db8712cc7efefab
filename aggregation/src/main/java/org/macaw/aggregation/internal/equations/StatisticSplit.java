package org.macaw.aggregation.internal.equations;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.TimeQuestion;

/**
 * Splits the statistics in two. A count of one class inside a linear mean is read from that class's
 * tagged member. Every other expression is read from the common states.
 */
public final class StatisticSplit {
  private final List<Statistic> statistics;
  private final List<TimeQuestion> times;
  private final Map<Expression, Integer> indexes = new LinkedHashMap<>();

  /**
   * Plans the reading of statistics.
   *
   * @param byClass whether to read expressions that are not linear in one class's counts, for which
   *     that class must be a group of its own
   */
  public StatisticSplit(Measures measures, boolean byClass) {
    statistics = measures.statistics();
    times = TimeQuestion.all(measures);
    for (Statistic statistic : statistics) {
      if (statistic instanceof Statistic.Mean mean) {
        addMean(mean.of(), byClass);
      } else if (statistic instanceof Statistic.Variance variance) {
        add(variance.of(), byClass);
      }
    }
  }

  /** Returns what is read from each common state. */
  public List<Expression> expressions() {
    return List.copyOf(indexes.keySet());
  }

  /** Returns the questions about stays, which are read from the tagged members. */
  public List<TimeQuestion> times() {
    return times;
  }

  List<Statistic> statistics() {
    return statistics;
  }

  /** Returns the place of an expression among those read, or -1. */
  int indexOf(Expression expression) {
    return indexes.getOrDefault(expression, -1);
  }

  /** Tells whether an expression is the count of one given class. */
  static boolean isClassCount(Expression expression) {
    return readsClass(expression)
        && Expressions.operands(expression).get(0) instanceof Expression.Constant;
  }

  /** Returns the count of all the classes of the automaton that a queue's class count names. */
  static Expression ofWholeAutomaton(Expression.QueueCount count) {
    return new Expression.QueueCount(
        count.queue(),
        new ClassSelector.OfAutomaton(((ClassSelector.Numbered) count.selector()).automaton()));
  }

  private static boolean readsClass(Expression part) {
    return (part instanceof Expression.StateCount || part instanceof Expression.QueueCount)
        && !Expressions.operands(part).isEmpty();
  }

  private void addMean(Expression expression, boolean byClass) {
    if (isClassCount(expression)) {
      add(
          expression instanceof Expression.QueueCount count
              ? ofWholeAutomaton(count)
              : wholeState((Expression.StateCount) expression),
          false);
    } else if (Expressions.isLinear(expression)
        && Expressions.contains(expression, StatisticSplit::readsClass)) {
      Expressions.operands(expression).forEach(operand -> addMean(operand, byClass));
    } else {
      add(expression, byClass);
    }
  }

  /** Returns the count of all classes in the state that a class count names. */
  static Expression wholeState(Expression.StateCount count) {
    return new Expression.StateCount(count.automaton(), count.state(), null, count.location());
  }

  private void add(Expression expression, boolean byClass) {
    if (byClass || !Expressions.contains(expression, StatisticSplit::readsClass)) {
      indexes.putIfAbsent(expression, indexes.size());
    }
  }
}
