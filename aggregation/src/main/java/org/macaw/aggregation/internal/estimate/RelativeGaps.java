package org.macaw.aggregation.internal.estimate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;

/**
 * The relative differences between two solutions, from which errors are estimated. One can vanish
 * by chance, so there are also their root mean squares over like measures.
 */
public final class RelativeGaps {
  private final double[] gaps;
  private final List<SummaryStatistics> families;
  private final List<SummaryStatistics> kinds;

  /** Compares the measures that follow from two sets of statistics. */
  public RelativeGaps(Measures measures, double[] statistics, double[] others) {
    double[] values = MeasureEvaluator.values(measures, statistics);
    double[] otherValues = MeasureEvaluator.values(measures, others);
    gaps = new double[values.length];
    Arrays.setAll(gaps, m -> Math.abs(otherValues[m] / values[m] - 1));
    Arrays.setAll(gaps, m -> Double.isFinite(gaps[m]) ? gaps[m] : 0);
    families = pools(measures.measures().stream().map(one -> one.key().name()).toList());
    kinds = pools(measures.measures().stream().map(one -> kindOf(one, measures)).toList());
  }

  public double own(int measure) {
    return gaps[measure];
  }

  /** Returns the root mean square over the measures of its name. */
  public double ofFamily(int measure) {
    return families.get(measure).getQuadraticMean();
  }

  /**
   * Returns its own gap or that of its family, whichever is larger. If it is the only one of its
   * name, then its family is all measures of its kind, such as all rates.
   */
  public double pooled(int measure) {
    List<SummaryStatistics> pools = families.get(measure).getN() > 1 ? families : kinds;
    return Math.max(gaps[measure], pools.get(measure).getQuadraticMean());
  }

  /** Returns for each measure the gaps of all that have its key. */
  private List<SummaryStatistics> pools(List<?> keys) {
    Map<Object, SummaryStatistics> byKey = new HashMap<>();
    List<SummaryStatistics> pools =
        keys.stream().map(key -> byKey.computeIfAbsent(key, k -> new SummaryStatistics())).toList();
    // The cap keeps the large relative difference of a value near zero from dominating the mean.
    IntStream.range(0, gaps.length).forEach(m -> pools.get(m).addValue(Math.min(gaps[m], 1)));
    return pools;
  }

  private static Object kindOf(Measure measure, Measures measures) {
    return measure.formula() instanceof Expression.StatisticValue value
        ? measures.statistics().get(value.index()).getClass()
        : measure.key();
  }
}
