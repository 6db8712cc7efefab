package org.macaw.benchmarks.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.benchmarks.calibration.CalibrationRuns.Observation;
import org.macaw.benchmarks.calibration.CalibrationRuns.Value;

/**
 * Fits the weights of one error estimate by quantile regression (Koenker and Bassett, 1978) on the
 * logarithm of the error, so that small and large errors count alike. Each model counts once,
 * however many values it has.
 */
public final class FittedWeights {
  /**
   * Above the 95% that is wanted, because weights do better on the models that they were fit to.
   */
  private static final double QUANTILE = 0.96;

  private final List<String> names;
  private final List<Row> rows = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(Value value, double[] sizes, double share) {}

  private FittedWeights(List<Observation> models) {
    names =
        models.stream()
            .flatMap(model -> model.values().stream())
            .flatMap(value -> value.terms().keySet().stream())
            .distinct()
            .toList();
    for (Observation model : models) {
      for (Value value : model.values()) {
        double[] sizes =
            names.stream().mapToDouble(name -> value.terms().getOrDefault(name, 0.0)).toArray();
        rows.add(new Row(value, sizes, 1.0 / model.values().size()));
      }
    }
  }

  /** Returns the weight of each term, for models that share one estimate. */
  public static Map<String, Double> of(List<Observation> models) {
    FittedWeights weights = new FittedWeights(models);
    return weights.names.isEmpty() ? Map.of() : weights.fit();
  }

  /** The search is over the square roots of the weights, which keeps them from going negative. */
  private Map<String, Double> fit() {
    double[] start = IntStream.range(0, names.size()).mapToDouble(this::firstRoot).toArray();
    double[] factors =
        new PowellOptimizer(1e-9, 1e-12)
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(point -> loss(MathArrays.ebeMultiply(point, start))),
                GoalType.MINIMIZE,
                new InitialGuess(DoubleStream.generate(() -> 1).limit(start.length).toArray()))
            .getPoint();
    Map<String, Double> weights = new LinkedHashMap<>();
    for (int i = 0; i < start.length; i++) {
      double weight = Math.pow(start[i] * factors[i], 2);
      weights.put(names.get(i), BigDecimal.valueOf(weight).round(new MathContext(2)).doubleValue());
    }
    return weights;
  }

  /** At the start, each term alone accounts for the mean error. */
  private double firstRoot(int term) {
    double sizes = rows.stream().mapToDouble(row -> row.sizes[term]).sum();
    return sizes == 0
        ? 0
        : Math.sqrt(rows.stream().mapToDouble(row -> row.value.error()).sum() / sizes);
  }

  private double loss(double[] roots) {
    double loss = 0;
    for (Row row : rows) {
      double estimate = row.value.known();
      for (int i = 0; i < roots.length; i++) {
        estimate += roots[i] * roots[i] * row.sizes[i];
      }
      double allowed = Math.hypot(estimate, row.value.noise()) + CalibrationRuns.RESOLUTION;
      double excess = Math.log((row.value.error() + CalibrationRuns.RESOLUTION) / allowed);
      loss += row.share * Math.max(QUANTILE * excess, (QUANTILE - 1) * excess);
    }
    return loss;
  }
}
