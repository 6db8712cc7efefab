package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;

/** Numbers the distinct statistics of a model. Two that differ only in where they stand are one. */
public final class StatisticTable {
  private final List<Statistic> statistics = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();

  /** Makes those times equal whose conditions differ only in where they stand. */
  private final Map<String, Time> times = new HashMap<>();

  public Expression valueOf(Statistic statistic) {
    Integer earlier = indexes.putIfAbsent(key(statistic), statistics.size());
    if (earlier != null) {
      return new Expression.StatisticValue(earlier);
    }
    statistics.add(
        statistic instanceof Statistic.OfTime asked
            ? new Statistic.OfTime(
                times.computeIfAbsent(key(asked.time()), first -> asked.time()), asked.summary())
            : statistic);
    return new Expression.StatisticValue(statistics.size() - 1);
  }

  /** Returns measures with those statistics that they read. */
  public Measures with(List<Measure> measures) {
    return new Measures(statistics, measures).withoutUnreadStatistics();
  }

  private static String key(Statistic statistic) {
    StringBuilder key = new StringBuilder();
    if (statistic instanceof Statistic.Rate rate) {
      write(new Expression.QueueCount(rate.event(), rate.selector()), key.append("rate "));
    } else if (statistic instanceof Statistic.Flow || statistic instanceof Statistic.Lost) {
      key.append(statistic);
    } else if (statistic instanceof Statistic.OfTime asked) {
      key.append(asked.summary()).append(key(asked.time()));
    } else if (statistic instanceof Statistic.Mean mean) {
      write(mean.of(), key.append("mean "));
    } else {
      write(((Statistic.Variance) statistic).of(), key.append("variance "));
    }
    return key.toString();
  }

  private static String key(Time time) {
    return time instanceof Time.Until until
        ? key(new Statistic.Mean(until.goal()))
        : time.toString();
  }

  private static void write(Expression expression, StringBuilder key) {
    key.append(expression.getClass().getSimpleName());
    if (expression instanceof Expression.Constant constant) {
      key.append(constant.value());
    } else if (expression instanceof Expression.SharedVariable variable) {
      key.append(variable.index());
    } else if (expression instanceof Expression.MemberVariable variable) {
      key.append(variable.automaton()).append('.').append(variable.index());
    } else if (expression instanceof Expression.StateCount count) {
      key.append(count.automaton()).append('.').append(count.state());
    } else if (expression instanceof Expression.QueueCount count) {
      key.append(count.queue()).append('.').append(automaton(count.selector()));
    } else if (expression instanceof Expression.JobCount count) {
      key.append(count.place()).append('.').append(count.jobClass());
    } else if (expression instanceof Expression.Unary unary) {
      key.append(unary.operation());
    } else if (expression instanceof Expression.Binary binary) {
      key.append(binary.operation());
    }
    key.append('(');
    for (Expression operand : Expressions.operands(expression)) {
      write(operand, key);
    }
    key.append(')');
  }

  private static int automaton(ClassSelector selector) {
    if (selector instanceof ClassSelector.Numbered numbered) {
      return numbered.automaton();
    }
    return selector instanceof ClassSelector.OfAutomaton whole
        ? whole.automaton()
        : Value.Scalar.PLAIN;
  }
}
