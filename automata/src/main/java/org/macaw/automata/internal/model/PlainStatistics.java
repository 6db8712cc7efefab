package org.macaw.automata.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.problem.SolveException;

/** Restates measures for a method that finds only means, variances and rates. */
public final class PlainStatistics {
  private final List<Statistic> plain = new ArrayList<>();

  private PlainStatistics() {}

  /** Tells whether a statistic is a mean, a variance or a rate. */
  public static boolean isPlain(Statistic statistic) {
    return !(statistic instanceof Statistic.Reward || statistic instanceof Statistic.Path);
  }

  /**
   * Returns the model with each reward written as a sum of a mean and rates.
   *
   * @param method the name that a refusal gives
   * @throws SolveException if a measure is about paths, or an impulse depends on the state
   */
  public static CheckedModel of(CheckedModel model, String method) {
    List<Statistic> statistics = model.measures().statistics();
    if (statistics.stream().allMatch(PlainStatistics::isPlain)) {
      return model;
    }
    PlainStatistics table = new PlainStatistics();
    List<Measure> measures = new ArrayList<>();
    for (Measure measure : model.measures().measures()) {
      String refusal = method + " cannot give " + measure.key();
      Expression formula =
          Expressions.rewrite(
              measure.formula(),
              part ->
                  part instanceof Expression.StatisticValue value
                      ? table.restate(statistics.get(value.index()), refusal)
                      : part);
      measures.add(new Measure(measure.key(), formula, measure.shown()));
    }
    return model.with(new Measures(List.copyOf(table.plain), List.copyOf(measures)));
  }

  private Expression restate(Statistic statistic, String refusal) {
    if (statistic instanceof Statistic.Path) {
      throw refuse(refusal, "it is a property of the paths from the start");
    }
    if (!(statistic instanceof Statistic.Reward reward)) {
      return valueOf(statistic);
    }
    Expression sum =
        reward.perTime() instanceof Expression.Constant
            ? reward.perTime()
            : valueOf(new Statistic.Mean(reward.perTime()));
    for (Statistic.Impulse impulse : reward.impulses()) {
      if (Expressions.readsSharedState(impulse.amount())) {
        throw refuse(refusal, "the reward of a transition depends on the state");
      }
      Expression rate = valueOf(new Statistic.Rate(impulse.event(), ClassSelector.ALL));
      Expression earned = new Expression.Binary(BinaryOperation.MULTIPLY, impulse.amount(), rate);
      sum = new Expression.Binary(BinaryOperation.ADD, sum, earned);
    }
    return sum;
  }

  private Expression valueOf(Statistic statistic) {
    if (!plain.contains(statistic)) {
      plain.add(statistic);
    }
    return new Expression.StatisticValue(plain.indexOf(statistic));
  }

  private static SolveException refuse(String refusal, String cause) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        refusal + ": " + cause + "; solve it with the method exact");
  }
}
