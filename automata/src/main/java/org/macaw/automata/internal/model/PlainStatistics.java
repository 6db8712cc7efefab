package org.macaw.automata.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.MeasureKey;

/** Restates measures for a method that finds only means, variances and rates. */
public final class PlainStatistics {
  private final Map<Statistic, Integer> plain = new LinkedHashMap<>();

  private PlainStatistics() {}

  /** Tells whether a statistic is a mean, a variance or a rate. */
  public static boolean isPlain(Statistic statistic) {
    return !(statistic instanceof Statistic.Reward
        || statistic instanceof Statistic.Path
        || statistic instanceof Statistic.OfTime);
  }

  /**
   * Returns the model with each reward written as a sum of a mean and rates, and each mean of a
   * stay by Little's law.
   *
   * @param method the name that a refusal gives
   * @throws SolveException if a measure is about paths or needs more of a time, or an impulse
   *     depends on the state
   */
  public static CheckedModel of(CheckedModel model, String method) {
    return restated(
        withTimes(model, method),
        (table, statistic, key) -> {
          if (statistic instanceof Statistic.OfTime) {
            throw refuse(
                method + " cannot give " + key,
                "it needs the distribution of a time",
                "exact or simulate");
          }
          return table.valueOf(statistic);
        });
  }

  /** Does the same, but keeps the statistics of times that Little's law does not give. */
  public static CheckedModel withTimes(CheckedModel model, String method) {
    return restated(
        withMeanStays(model),
        (table, statistic, key) -> table.restate(statistic, method + " cannot give " + key));
  }

  /** Writes each mean of a stay as a mean count over rates, where events count its beginnings. */
  public static CheckedModel withMeanStays(CheckedModel model) {
    return model.measures().hasTimes()
        ? restated(
            model, (table, statistic, key) -> table.byLittlesLaw(statistic, model.components()))
        : model;
  }

  private interface Restatement {
    Expression of(PlainStatistics table, Statistic statistic, MeasureKey reader);
  }

  private static CheckedModel restated(CheckedModel model, Restatement restatement) {
    List<Statistic> statistics = model.measures().statistics();
    if (statistics.stream().allMatch(PlainStatistics::isPlain)) {
      return model;
    }
    PlainStatistics table = new PlainStatistics();
    List<Measure> measures = new ArrayList<>();
    for (Measure measure : model.measures().measures()) {

      Expression formula =
          Expressions.rewrite(
              measure.formula(),
              part ->
                  part instanceof Expression.StatisticValue value
                      ? restatement.of(table, statistics.get(value.index()), measure.key())
                      : part);
      measures.add(new Measure(measure.key(), formula, measure.shown()));
    }
    return model.with(new Measures(List.copyOf(table.plain.keySet()), List.copyOf(measures)));
  }

  private Expression byLittlesLaw(Statistic statistic, Components components) {
    if (statistic instanceof Statistic.OfTime asked
        && asked.summary().equals(Summary.MEAN)
        && asked.time() instanceof Time.Stay stay) {
      Optional<List<Statistic.Rate>> beginnings = LittlesLaw.beginnings(stay, components);
      if (beginnings.isPresent()) {
        return new Expression.Binary(
            BinaryOperation.DIVIDE,
            valueOf(new Statistic.Mean(stay.count(components))),
            Algebra.sum(beginnings.get().stream().map(this::valueOf).toList()));
      }
    }
    return valueOf(statistic);
  }

  private Expression restate(Statistic statistic, String refusal) {
    if (statistic instanceof Statistic.Path) {
      throw refuse(refusal, "it is a property of the paths from the start", "exact");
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
        throw refuse(refusal, "the reward of a transition depends on the state", "exact");
      }
      Expression rate = valueOf(new Statistic.Rate(impulse.event(), ClassSelector.ALL));
      Expression earned = new Expression.Binary(BinaryOperation.MULTIPLY, impulse.amount(), rate);
      sum = new Expression.Binary(BinaryOperation.ADD, sum, earned);
    }
    return sum;
  }

  private Expression valueOf(Statistic statistic) {
    return new Expression.StatisticValue(plain.computeIfAbsent(statistic, first -> plain.size()));
  }

  private static SolveException refuse(String refusal, String cause, String others) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        refusal + ": " + cause + "; solve it with the method " + others);
  }
}
