package org.macaw.automata.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.result.MeasureKey;

/** The measures of a model, and the distinct statistics that they read. */
public record Measures(List<Statistic> statistics, List<Measure> measures) {
  /** Returns one measure for each statistic, named by its position. */
  public static Measures of(List<Statistic> statistics) {
    List<Measure> measures = new ArrayList<>();
    for (int s = 0; s < statistics.size(); s++) {
      MeasureKey key = MeasureKey.of("statistic", Integer.toString(s));
      measures.add(new Measure(key, new Expression.StatisticValue(s), true));
    }
    return new Measures(statistics, measures);
  }

  /** Returns the keys, as users write them, of those measures among some that are shown. */
  public List<String> shownKeys(IntStream indexes) {
    return indexes
        .mapToObj(measures::get)
        .filter(Measure::shown)
        .map(measure -> measure.key().toString())
        .toList();
  }

  /** Returns the measures with an expression in place of each statistic. */
  public List<Measure> reading(List<Expression> values) {
    List<Measure> restated = new ArrayList<>();
    for (Measure measure : measures) {
      Expression formula =
          Expressions.rewrite(
              measure.formula(),
              part ->
                  part instanceof Expression.StatisticValue value
                      ? values.get(value.index())
                      : part);
      restated.add(new Measure(measure.key(), formula, measure.shown()));
    }
    return restated;
  }

  /** Tells whether any of the statistics is about a {@link Time}. */
  public boolean hasTimes() {
    return statistics.stream().anyMatch(Statistic.OfTime.class::isInstance);
  }

  /** Returns the measures that read a statistic of a time, even through others. */
  public BitSet readingTimes() {
    return MeasureEvaluator.lacking(
        this,
        statistics.stream()
            .mapToDouble(statistic -> statistic instanceof Statistic.OfTime ? Double.NaN : 0)
            .toArray());
  }

  /** Returns these measures, all shown, with only the statistics that they read. */
  public Measures withoutUnreadStatistics() {
    return MeasureSelection.selectAll(this);
  }
}
