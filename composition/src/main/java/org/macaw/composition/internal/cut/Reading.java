package org.macaw.composition.internal.cut;

import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.result.Estimate;
import org.macaw.composition.internal.moments.TransientResults;

/** The statistics of a model under one distribution, each with a limit on its error. */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record Reading(double[] statistics, double[] errors) {
  /** A cut is grown until no measure's error is above this share of its value. */
  static final double TOLERANCE = 1e-6;

  /** Returns the error of every measure: what the errors of its statistics move it by in all. */
  public double[] measureErrors(Measures measures) {
    double[] values = MeasureEvaluator.values(measures, statistics);
    double[] sums = new double[values.length];
    double[] moved = statistics.clone();
    for (int s = 0; s < moved.length; s++) {
      if (errors[s] > 0) {
        moved[s] = statistics[s] + errors[s];
        double[] above = MeasureEvaluator.values(measures, moved);
        moved[s] = statistics[s] - errors[s];
        double[] below = MeasureEvaluator.values(measures, moved);
        moved[s] = statistics[s];
        for (int m = 0; m < sums.length; m++) {
          sums[m] += Math.max(distance(above[m], values[m]), distance(below[m], values[m]));
        }
      }
    }
    return sums;
  }

  /** Lists the shown measures, with their errors. */
  public List<Estimate> estimates(Measures measures) {
    double[] values = MeasureEvaluator.values(measures, statistics);
    double[] spreads = measureErrors(measures);
    return IntStream.range(0, values.length)
        .filter(m -> measures.measures().get(m).shown())
        .mapToObj(
            m -> TransientResults.estimate(measures.measures().get(m).key(), values[m], spreads[m]))
        .toList();
  }

  /** Names the measures that miss the tolerance. */
  List<String> imprecise(Measures measures) {
    return estimates(measures).stream()
        .filter(estimate -> estimate.relativeError().orElse(0) > TOLERANCE)
        .map(estimate -> estimate.key().toString())
        .toList();
  }

  private static double distance(double one, double other) {
    return Double.isNaN(one) || Double.isNaN(other) ? 0 : Math.abs(one - other);
  }
}
