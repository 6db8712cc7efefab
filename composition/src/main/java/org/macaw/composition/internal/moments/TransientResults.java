package org.macaw.composition.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.TransientQuery;

/** Collects the measures at the distinct times in rising order, and reports them as asked for. */
public final class TransientResults {
  private final TransientQuery query;
  private final double[] times;
  private final List<TransientResult.Moment> found = new ArrayList<>();

  public TransientResults(TransientQuery query) {
    this.query = query;
    times = query.times().stream().mapToDouble(Double::doubleValue).sorted().distinct().toArray();
  }

  /** Fails if a measure has times of its own, as a property of the paths does. */
  public static void refusePaths(CheckedModel model) {
    if (model.measures().statistics().stream().anyMatch(Statistic.Path.class::isInstance)) {
      throw new ModelException(
          "a property of the paths from the start has times of its own, so use the command solve; transient reads S=? and R=? [ S ] at each time",
          null);
    } else if (model.measures().hasTimes()) {
      throw new ModelException(
          "time(...) is about all stays in the long run, or has a start of its own, so use the command solve; --measure picks the other measures for transient",
          null);
    }
  }

  /** Returns the distinct times in rising order. */
  public double[] times() {
    return times.clone();
  }

  /** Adds the measures at the next of the {@link #times}, from statistics that have no error. */
  public void add(Measures measures, double[] statistics) {
    double[] values = MeasureEvaluator.values(measures, statistics);
    List<Estimate> estimates = new ArrayList<>();
    for (int m = 0; m < values.length; m++) {
      Measure measure = measures.measures().get(m);
      if (measure.shown()) {
        estimates.add(estimate(measure.key(), values[m], Double.NaN));
      }
    }
    add(estimates, List.of());
  }

  /** Adds the measures at the next of the {@link #times}. */
  public void add(List<Estimate> estimates, List<MeasureKey> omitted) {
    found.add(new TransientResult.Moment(times[found.size()], estimates, omitted));
  }

  /** Makes an estimate from numbers in which NaN stands for none. */
  public static Estimate estimate(MeasureKey key, double value, double error) {
    return new Estimate(key, optional(value), optional(Double.isNaN(value) ? value : error));
  }

  /** Adds every time to a result, and a warning that names the undefined measures. */
  public TransientResult.Builder report(TransientResult.Builder result) {
    query.times().forEach(time -> result.add(found.get(Arrays.binarySearch(times, time))));
    Occasions undefined = new Occasions();
    for (TransientResult.Moment moment : found) {
      for (Estimate estimate : moment.estimates()) {
        if (estimate.value().isEmpty() && !moment.omitted().contains(estimate.key())) {
          undefined.add(estimate.key(), moment.time());
        }
      }
    }
    undefined.warn(result, "undefined, as the formula divides by zero or has no value: ");
    return result;
  }

  private static OptionalDouble optional(double number) {
    return Double.isNaN(number) ? OptionalDouble.empty() : OptionalDouble.of(number);
  }
}
