package org.macaw.composition.internal.property;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.chain.Observations;

/** The means, variances and rates that a chain must record so that every statistic can be found. */
public final class Ingredients {
  private final List<Statistic> plain = new ArrayList<>();
  private final Map<Statistic, Integer> indexes = new HashMap<>();
  private final CheckedModel model;

  /** Takes a model with statistics of any kind. */
  public Ingredients(CheckedModel model) {
    this.model = model;
    model.measures().statistics().forEach(this::add);
  }

  /** Returns the model to build the chain from. It has these statistics, and no measures. */
  public CheckedModel plainModel() {
    return model.with(new Measures(List.copyOf(plain), List.of()));
  }

  private void add(Statistic statistic) {
    if (PlainStatistics.isPlain(statistic)) {
      if (indexes.putIfAbsent(statistic, plain.size()) == null) {
        plain.add(statistic);
      }
    } else {
      addParts(statistic);
    }
  }

  private void addParts(Statistic statistic) {
    statistic.operands().forEach(this::addMean);
    statistic.earned().ifPresent(this::addReward);
    if (statistic instanceof Statistic.Nested nested) {
      nested.steps().forEach(this::addParts);
    }
  }

  private void addReward(Statistic.Reward reward) {
    addMean(reward.perTime());
    for (Statistic.Impulse impulse : reward.impulses()) {
      add(rateOf(impulse));
      if (!(impulse.amount() instanceof Expression.Constant)) {
        addMean(impulse.amount());
      }
    }
  }

  private void addMean(Expression of) {
    if (readsSteps(of)) {
      Expressions.operands(of).forEach(this::addMean);
    } else {
      add(new Statistic.Mean(of));
    }
  }

  /** Tells whether an expression reads the steps of a nested property, which no chain records. */
  static boolean readsSteps(Expression of) {
    return Expressions.contains(of, Expression.StatisticValue.class::isInstance);
  }

  private static Statistic rateOf(Statistic.Impulse impulse) {
    return new Statistic.Rate(impulse.event(), ClassSelector.ALL);
  }

  private int indexOf(Statistic statistic) {
    return Objects.requireNonNull(indexes.get(statistic));
  }

  /** Returns the value of an expression in each state. */
  double[] column(Expression of, Observations observations) {
    return observations.column(indexOf(new Statistic.Mean(of)));
  }

  /** Returns what each state earns in a unit of time. */
  double[] column(Statistic.Reward reward, Observations observations) {
    double[] earned = column(reward.perTime(), observations);
    for (Statistic.Impulse impulse : reward.impulses()) {
      double[] rates = observations.column(indexOf(rateOf(impulse)));
      if (impulse.amount() instanceof Expression.Constant constant) {
        for (int state = 0; state < earned.length; state++) {
          earned[state] += rates[state] * constant.value();
        }
      } else {
        double[] amounts = column(impulse.amount(), observations);
        for (int state = 0; state < earned.length; state++) {
          earned[state] += rates[state] == 0 ? 0 : rates[state] * amounts[state];
        }
      }
    }
    return earned;
  }

  /**
   * Returns a function from a distribution to the model's statistics. Those about paths do not
   * depend on it, and are copied from {@code paths}.
   */
  public Function<double[], double[]> reader(Observations observations, double[] paths) {
    List<Statistic> statistics = model.measures().statistics();
    double[][] columns = new double[statistics.size()][0];
    int[] places = new int[statistics.size()];
    BitSet plainOnes = new BitSet();
    for (int s = 0; s < columns.length; s++) {
      if (statistics.get(s) instanceof Statistic.Reward reward) {
        columns[s] = column(reward, observations);
      } else if (PlainStatistics.isPlain(statistics.get(s))) {
        places[s] = indexOf(statistics.get(s));
        plainOnes.set(s);
      }
    }
    return distribution -> {
      double[] values = paths.clone();
      double[] found = plainOnes.isEmpty() ? values : observations.statistics(distribution);
      for (int s = 0; s < values.length; s++) {
        if (plainOnes.get(s)) {
          values[s] = found[places[s]];
        } else if (columns[s].length > 0) {
          values[s] = mean(columns[s], distribution);
        }
      }
      return values;
    };
  }

  /** A state of probability 0 adds nothing, even if it has no finite value. */
  static double mean(double[] column, double[] distribution) {
    double sum = 0;
    for (int state = 0; state < distribution.length; state++) {
      if (distribution[state] != 0) {
        sum += distribution[state] * column[state];
      }
    }
    return sum;
  }
}
