package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;

/** Reads a model's statistics off configurations and firings. */
public final class Observer {
  private static final int[] NONE = {};

  private final int[] stateStatistics;
  private final Formula[] formulas;
  private final Inputs inputs;

  /** For each event and first class plus one, the statistics that count the firing. */
  private final int[][][] counters;

  public Observer(Rules rules, List<Statistic> statistics) {
    IntArrayList indexes = new IntArrayList();
    List<Expression> observed = new ArrayList<>();
    counters = new int[rules.components().events().size()][rules.layout().classes() + 1][];
    for (int[][] byClass : counters) {
      Arrays.fill(byClass, NONE);
    }
    for (int s = 0; s < statistics.size(); s++) {
      Statistic statistic = statistics.get(s);
      if (statistic instanceof Statistic.Rate rate) {
        addCounter(s, rate, rules.layout());
      } else {
        indexes.add(s);
        observed.add(
            statistic instanceof Statistic.Mean mean
                ? mean.of()
                : ((Statistic.Variance) statistic).of());
      }
    }
    stateStatistics = indexes.toIntArray();
    formulas = observed.stream().map(rules::compile).toArray(Formula[]::new);
    inputs = new Inputs(rules, observed);
  }

  /** Returns what the means and variances read. */
  public Inputs inputs() {
    return inputs;
  }

  /** Writes, at the index of each mean and variance, the value of its expression. */
  public void observe(Scope scope, double[] values) {
    for (int i = 0; i < formulas.length; i++) {
      values[stateStatistics[i]] = formulas[i].value(scope);
    }
  }

  /** Returns the indexes of the means and variances. */
  public int[] stateStatistics() {
    return stateStatistics.clone();
  }

  /**
   * Returns the value of the expression of one of the {@link #stateStatistics}, by its position.
   */
  public double observe(Scope scope, int position) {
    return formulas[position].value(scope);
  }

  /** Adds an amount at the index of each rate that counts a firing. */
  public void count(int event, int firstClass, double amount, double[] values) {
    for (int statistic : counters(event, firstClass)) {
      values[statistic] += amount;
    }
  }

  /** Returns the indexes of the rates that count a firing, in an array that must not be changed. */
  public int[] counters(int event, int firstClass) {
    return counters[event][firstClass + 1];
  }

  private void addCounter(int statistic, Statistic.Rate rate, Layout layout) {
    int[][] byClass = counters[rate.event()];
    for (int i = 0; i < byClass.length; i++) {
      if (layout.selects(rate.selector(), i - 1)) {
        byClass[i] = Arrays.copyOf(byClass[i], byClass[i].length + 1);
        byClass[i][byClass[i].length - 1] = statistic;
      }
    }
  }
}
