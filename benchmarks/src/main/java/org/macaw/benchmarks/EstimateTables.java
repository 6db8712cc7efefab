package org.macaw.benchmarks;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.macaw.benchmarks.calibration.CalibrationModel;
import org.macaw.benchmarks.calibration.CalibrationModel.Kind;
import org.macaw.benchmarks.calibration.CalibrationRuns.Observation;
import org.macaw.benchmarks.calibration.CalibrationRuns.Value;
import org.macaw.benchmarks.calibration.FittedWeights;

/** Prints the weights that fit one half of the models, and how they do on the other half. */
final class EstimateTables {
  private final MarkdownReport report;
  private final List<Observation> all;
  private final Map<String, Map<String, Double>> weights = new TreeMap<>();

  private record Judged(Value value, double estimate) {}

  EstimateTables(MarkdownReport report, List<Observation> all) {
    this.report = report;
    this.all = all;
    half(false).stream()
        .collect(Collectors.groupingBy(Observation::outcome))
        .forEach((name, models) -> weights.put(name, FittedWeights.of(models)));
  }

  void print() {
    report.table("Weights, from " + half(false).size() + " models", "estimate", "term", "weight");
    weights.forEach(
        (name, terms) ->
            terms.forEach((term, weight) -> report.row(name, term, weight.toString())));
    judge(
        "The other half, with those weights",
        (model, value) -> value.estimate(weights.getOrDefault(model.outcome(), Map.of())));
    judge("The other half, as mac states it", (model, value) -> value.stated());
    listUncounted();
  }

  private void judge(String title, ToDoubleBiFunction<Observation, Value> estimate) {
    List<Observation> heldOut = half(true);
    report.table(
        title,
        "kind",
        "models",
        "values",
        "within the estimate",
        "median error",
        "median estimate",
        "ratio",
        "median noise");
    for (Kind kind : Kind.values()) {
      List<Observation> models =
          heldOut.stream().filter(model -> Kind.of(model.seed()) == kind).toList();
      summary(kind.toString(), models, estimate);
      List<Observation> sharp =
          models.stream()
              .filter(model -> model.values().stream().allMatch(value -> value.noise() == 0))
              .toList();
      if (sharp.size() < models.size()) {
        summary(kind + ", against `exact`", sharp, estimate);
      }
    }
    summary("all", heldOut, estimate);
  }

  private void listUncounted() {
    report.table("Models that do not count, in both halves", "cause", "seeds");
    all.stream()
        .filter(model -> model.values().isEmpty())
        .collect(
            Collectors.groupingBy(
                Observation::outcome,
                TreeMap::new,
                Collectors.mapping(model -> Long.toString(model.seed()), Collectors.joining(" "))))
        .forEach((cause, seeds) -> report.row(cause, seeds));
  }

  private List<Observation> half(boolean heldOut) {
    return all.stream()
        .filter(model -> CalibrationModel.isHeldOut(model.seed()) == heldOut)
        .filter(model -> !model.values().isEmpty())
        .toList();
  }

  private void summary(
      String label, List<Observation> models, ToDoubleBiFunction<Observation, Value> estimator) {
    List<Judged> values = new ArrayList<>();
    for (Observation model : models) {
      model
          .values()
          .forEach(value -> values.add(new Judged(value, estimator.applyAsDouble(model, value))));
    }
    if (values.isEmpty()) {
      return;
    }
    long within = values.stream().filter(one -> one.value.isWithin(one.estimate)).count();
    double error = median(values, one -> one.value.error());
    double estimate = median(values, Judged::estimate);
    report.row(
        label,
        Integer.toString(models.size()),
        Integer.toString(values.size()),
        MarkdownReport.percent(within / (double) values.size()),
        MarkdownReport.percent(error),
        MarkdownReport.percent(estimate),
        String.format(Locale.ROOT, "%.1f", estimate / error),
        MarkdownReport.percent(median(values, one -> one.value.noise())));
  }

  private static double median(List<Judged> values, ToDoubleFunction<Judged> size) {
    return Quantiles.median().compute(values.stream().mapToDouble(size).toArray());
  }
}
