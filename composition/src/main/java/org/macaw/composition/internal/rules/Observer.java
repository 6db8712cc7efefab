package org.macaw.composition.internal.rules;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.formula.Formula;

/** Reads a model's statistics off states and firings. */
public final class Observer {
  /**
   * The statistics that an outcome concerns.
   *
   * @param positions the means and variances that it can change, among {@link #stateStatistics}
   * @param counters the rates that count it
   */
  public record Disturbance(Observer observer, int[] positions, int[] counters) {}

  private static final int[] NONE = {};

  private final int[] stateStatistics;
  private final Formula[] formulas;
  private final Dependents dependents = new Dependents();

  /** For each event that is counted, the statistics by the class of its first argument. */
  private final List<Int2ObjectMap<int[]>> counters = new ArrayList<>();

  public Observer(Rules rules, List<Statistic> statistics) {
    IntArrayList indexes = new IntArrayList();
    List<Formula> observed = new ArrayList<>();
    rules.components().events().forEach(event -> counters.add(new Int2ObjectOpenHashMap<>(0)));
    for (int s = 0; s < statistics.size(); s++) {
      Statistic statistic = statistics.get(s);
      if (statistic instanceof Statistic.Rate rate) {
        addCounter(s, rate, rules.layout());
      } else if (!(statistic instanceof Statistic.OfTime)) {
        Expression of =
            statistic instanceof Statistic.Mean mean
                ? mean.of()
                : ((Statistic.Variance) statistic).of();
        dependents.add(indexes.size(), Support.cellsOf(rules.layout(), of));
        indexes.add(s);
        observed.add(rules.compile(of));
      }
    }
    stateStatistics = indexes.toIntArray();
    formulas = observed.toArray(Formula[]::new);
  }

  /** Tells whether a mean or a variance reads a cell. */
  public boolean reads(int cell) {
    return dependents.of(new int[] {cell}).length > 0;
  }

  /** Writes, at the index of each mean and variance, the value of its expression. */
  public void observe(int[] cells, double[] values) {
    for (int i = 0; i < formulas.length; i++) {
      values[stateStatistics[i]] = formulas[i].value(cells);
    }
  }

  /** Returns the indexes of the means and variances. */
  public int[] stateStatistics() {
    return stateStatistics.clone();
  }

  /** Returns the value of the expression of one of the {@link #stateStatistics}, by position. */
  public double observe(int[] cells, int position) {
    return formulas[position].value(cells);
  }

  /** Returns the statistics that an outcome concerns. */
  public Disturbance disturbedBy(Outcome outcome) {
    Disturbance known = outcome.disturbedMeasures;
    if (known == null || known.observer != this) {
      int[] rates =
          outcome.event == CompiledTransition.NO_EVENT
              ? NONE
              : counters(outcome.event, outcome.firstClass);
      known = new Disturbance(this, dependents.of(outcome.touched), rates);
      outcome.disturbedMeasures = known;
    }
    return known;
  }

  /** Adds an amount at the index of each rate that counts a firing. */
  public void count(int event, int firstClass, double amount, double[] values) {
    for (int statistic : counters(event, firstClass)) {
      values[statistic] += amount;
    }
  }

  /** Returns the indexes of the rates that count a firing, in an array that must not be changed. */
  public int[] counters(int event, int firstClass) {
    Int2ObjectMap<int[]> byClass = counters.get(event);
    int[] own = firstClass == Values.NO_CLASS ? null : byClass.get(firstClass);
    return own != null ? own : byClass.getOrDefault(Values.NO_CLASS, NONE);
  }

  /** The entry of no class holds the rates that count every firing, and every entry has those. */
  private void addCounter(int statistic, Statistic.Rate rate, Layout layout) {
    Int2ObjectMap<int[]> byClass = counters.get(rate.event());
    int[] classes = layout.selected(rate.selector()).toArray();
    if (rate.selector() instanceof ClassSelector.All) {
      byClass.putIfAbsent(Values.NO_CLASS, NONE);
      classes = byClass.keySet().toIntArray();
    }
    for (int memberClass : classes) {
      byClass.put(
          memberClass, Ints.concat(counters(rate.event(), memberClass), new int[] {statistic}));
    }
  }
}
