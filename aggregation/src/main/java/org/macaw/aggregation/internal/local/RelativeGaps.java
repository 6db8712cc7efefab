package org.macaw.aggregation.internal.local;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;

/** The relative differences between two solutions, from which errors are estimated. */
public final class RelativeGaps {
  private RelativeGaps() {}

  /**
   * Returns the difference in each measure. One can vanish by chance, so each takes a share of the
   * root mean square over the measures of its name, and over all.
   */
  public static double[] between(
      Measures measures, double[] statistics, double[] others, double fromFamily, double fromAll) {
    double[] values = MeasureEvaluator.values(measures, statistics);
    double[] otherValues = MeasureEvaluator.values(measures, others);
    double[] gaps = new double[values.length];
    List<String> names = measures.measures().stream().map(measure -> measure.key().name()).toList();
    Map<String, SummaryStatistics> families = new HashMap<>();
    SummaryStatistics all = new SummaryStatistics();
    for (int m = 0; m < gaps.length; m++) {
      double gap = Math.abs(otherValues[m] / values[m] - 1);
      gaps[m] = Double.isFinite(gap) ? gap : 0;
      // The cap keeps the large relative difference of a value near zero from dominating the mean.
      families
          .computeIfAbsent(names.get(m), name -> new SummaryStatistics())
          .addValue(Math.min(gaps[m], 1));
      all.addValue(Math.min(gaps[m], 1));
    }
    for (int m = 0; m < gaps.length; m++) {
      gaps[m] +=
          fromFamily * Objects.requireNonNull(families.get(names.get(m))).getQuadraticMean()
              + fromAll * all.getQuadraticMean();
    }
    return gaps;
  }
}
