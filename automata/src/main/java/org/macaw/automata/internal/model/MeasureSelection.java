package org.macaw.automata.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.MeasureKey;

/** Narrows the measures to those asked for, and drops the statistics that none of them reads. */
final class MeasureSelection {

  private final Measures all;
  private final List<Statistic> statistics = new ArrayList<>();
  private final Map<Integer, Integer> statisticIndexes = new HashMap<>();
  private final Map<Integer, Integer> measureIndexes = new HashMap<>();

  private MeasureSelection(Measures all) {
    this.all = all;
  }

  static Measures select(Measures all, Collection<String> names) {
    BitSet shown = new BitSet();
    for (String name : names) {
      shown.or(named(all.measures(), name));
    }
    return new MeasureSelection(all).keep(shown);
  }

  static Measures selectAll(Measures all) {
    BitSet shown = new BitSet();
    shown.set(0, all.measures().size());
    return new MeasureSelection(all).keep(shown);
  }

  private static BitSet named(List<Measure> measures, String name) {
    BitSet found = new BitSet();
    for (int i = 0; i < measures.size(); i++) {
      MeasureKey key = measures.get(i).key();
      if (measures.get(i).shown() && selects(name, key)) {
        found.set(i);
      }
    }
    if (found.isEmpty()) {
      List<String> known =
          measures.stream()
              .filter(Measure::shown)
              .map(Measure::key)
              .map(key -> name.contains("[") ? key.toString() : key.name())
              .distinct()
              .toList();
      throw new ModelException(
          "no measure is called '" + name + "'" + NearestName.hint(name, known), null);
    }
    return found;
  }

  /** The name of an instance, or of a family of them, selects all the measures inside. */
  private static boolean selects(String name, MeasureKey key) {
    String full = key.name();
    return full.equals(name)
        || key.toString().equals(name)
        || full.startsWith(name + ".")
        || full.startsWith(name + "[")
        || (Origin.withoutIndexes(full) + ".").startsWith(name + ".");
  }

  private Measures keep(BitSet shown) {
    BitSet needed = (BitSet) shown.clone();
    for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
      Expressions.walk(
          all.measures().get(i).formula(),
          part -> {
            if (part instanceof Expression.MeasureValue earlier) {
              needed.set(earlier.index());
            }
          });
    }
    List<Measure> kept = new ArrayList<>();
    needed.stream()
        .forEach(
            i -> {
              Measure measure = all.measures().get(i);
              measureIndexes.put(i, kept.size());
              kept.add(
                  new Measure(
                      measure.key(),
                      Expressions.rewrite(measure.formula(), this::renumber),
                      shown.get(i)));
            });
    return new Measures(List.copyOf(statistics), List.copyOf(kept));
  }

  private Expression renumber(Expression part) {
    if (part instanceof Expression.MeasureValue earlier) {
      return new Expression.MeasureValue(
          Objects.requireNonNull(measureIndexes.get(earlier.index())));
    } else if (part instanceof Expression.StatisticValue statistic) {
      return new Expression.StatisticValue(
          statisticIndexes.computeIfAbsent(
              statistic.index(),
              old -> {
                statistics.add(all.statistics().get(old));
                return statistics.size() - 1;
              }));
    }
    return part;
  }
}
