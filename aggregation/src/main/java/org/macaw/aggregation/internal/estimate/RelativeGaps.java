package org.macaw.aggregation.internal.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;

/**
 * The relative differences between two solutions, from which errors are estimated. One can vanish
 * by chance, so there are also their root mean squares over the measures of one name, and over all.
 */
public final class RelativeGaps {
  private final double[] gaps;
  private final double[] ofFamily;
  private final double ofAll;

  /** Compares the measures that follow from two sets of statistics. */
  public RelativeGaps(Measures measures, double[] statistics, double[] others) {
    double[] values = MeasureEvaluator.values(measures, statistics);
    double[] otherValues = MeasureEvaluator.values(measures, others);
    gaps = new double[values.length];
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
    ofFamily =
        names.stream()
            .mapToDouble(name -> Objects.requireNonNull(families.get(name)).getQuadraticMean())
            .toArray();
    ofAll = all.getQuadraticMean();
  }

  public double own(int measure) {
    return gaps[measure];
  }

  public double ofFamily(int measure) {
    return ofFamily[measure];
  }

  public double ofAll() {
    return ofAll;
  }
}
