package org.macaw;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.simulation.PairedRuns;
import org.macaw.engine.internal.sensitivity.DiscreteParts;
import org.macaw.engine.internal.sensitivity.Observation;
import org.macaw.engine.internal.sensitivity.Slope;

/** Solves a model beside its settings, by one method throughout, and takes differences. */
final class SensitivityRun {
  /** The share by which a parameter moves in one step. Noisy values need a longer one. */
  private static final double EXACT_STEP = 1e-3;

  private static final double INEXACT_STEP = 0.025;

  /** A slope of exact values that is this uncertain has met a jump or a kink. */
  private static final double MOST_ROUGHNESS = 0.1;

  private static final double NEGLIGIBLE = 1e-3;

  private final SensitivityQuery query;

  private final CheckedModel model;
  private final Result result;
  private final Function<Model, PairedRuns.Run> solver;
  private final Map<MeasureKey, Observation> base;
  private final List<String> warnings;
  private final List<String> unmoved = new ArrayList<>();
  private final Set<String> failures = new LinkedHashSet<>();

  private SensitivityRun(
      SensitivityQuery query, CheckedModel model, Method method, Options options) {
    this.query = query;
    this.model = model;

    result = Macaw.solve(model, method, options);
    warnings = new ArrayList<>(result.warnings());
    Method chosen =
        Method.concrete().stream()
            .filter(each -> each.toString().equals(result.method()))
            .findAny()
            .orElseThrow();
    Options quiet = Interruption.cancelOnInterrupt(options.withAudit(false));
    if (chosen == Method.SIMULATE) {
      // Pairing cancels so much noise that runs of a quarter of the length suffice.
      PairedRuns runs =
          new PairedRuns(
              model,
              quiet.withPrecision(
                  Math.min(2 * options.precision(), (1 + options.precision()) / 2)));
      solver = runs::run;
    } else {
      Candidate candidate = Candidate.forMany(chosen);
      solver = other -> new PairedRuns.Run(candidate.solve(other, quiet), Map.of());
    }
    base =
        observe(
            chosen == Method.SIMULATE ? solver.apply(model) : new PairedRuns.Run(result, Map.of()));
  }

  static Sensitivity run(SensitivityQuery query, Method method, Options options) {
    long began = System.nanoTime();
    CheckedModel model = query.model(Map.of());
    Map<String, Double> parameters = query.among(model.parameters());
    SensitivityRun run = new SensitivityRun(query, model, method, options);
    List<Elasticity> all = new ArrayList<>();
    int done = 0;
    for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
      options.monitor().progress("parameters", done++);
      all.addAll(run.elasticities(parameter.getKey(), parameter.getValue()));
    }
    Map<MeasureKey, Integer> order = new HashMap<>();
    model.measureKeys().forEach(key -> order.put(key, order.size()));
    all.sort(
        Comparator.<Elasticity>comparingInt(one -> order.getOrDefault(one.measure(), 0))
            .thenComparingDouble(one -> -Math.abs(one.perPercent())));
    return new Sensitivity(
        run.result().withElapsed(Duration.ofNanos(System.nanoTime() - began)), all);
  }

  private Result result() {
    List<String> notes = new ArrayList<>(result.notes());
    if (!unmoved.isEmpty()) {
      notes.add(
          "Left out, since a percent of 0 or of infinity is no change: " + Wording.some(unmoved));
    }
    List<String> without =
        model.measureKeys().stream().filter(key -> !moves(key)).map(Object::toString).toList();
    if (!without.isEmpty()) {
      notes.add("Left out, since they are 0 or have no finite value: " + Wording.some(without));
    }
    return result.withWarnings(warnings).withNotes(notes);
  }

  private boolean moves(MeasureKey key) {
    Observation start = base.get(key);
    return start != null && start.value() != 0;
  }

  private List<Elasticity> elasticities(String name, double setting) {
    failures.clear();
    boolean integer = Double.isFinite(setting) && setting == Math.rint(setting);
    if (integer && mustBeWhole(name, setting)) {
      return list(name, setting, true, oneMore(name, setting));
    } else if (setting == 0 || !Double.isFinite(setting)) {
      unmoved.add(name);
      return List.of();
    }
    Map<MeasureKey, Observation> slopes = slopes(name, setting);
    return integer && (slopes.isEmpty() || jumps(slopes))
        ? list(name, setting, true, oneMore(name, setting))
        : list(name, setting, false, slopes);
  }

  /** Tells whether exact values show a jump or a kink, which their own errors cannot explain. */
  private boolean jumps(Map<MeasureKey, Observation> slopes) {
    return result.accuracy() == Accuracy.EXACT
        && slopes.entrySet().stream()
            .anyMatch(
                one -> {
                  Observation start = Objects.requireNonNull(base.get(one.getKey()));
                  double noise = start.error() / Math.abs(start.value()) / EXACT_STEP;
                  return one.getValue().error()
                      > NEGLIGIBLE
                          + MOST_ROUGHNESS * Math.abs(one.getValue().value())
                          + noise / MOST_ROUGHNESS;
                });
  }

  /** A whole parameter is refused, or changes a threshold, on either side of its value. */
  private boolean mustBeWhole(String name, double setting) {
    double shift = EXACT_STEP * Math.max(1, Math.abs(setting)) / Math.PI;
    int refusals = 0;
    for (double beside : new double[] {setting - shift, setting + shift}) {
      try {
        CheckedModel other = model(name, beside);
        // At 0 a whole part may be left out, which shows no threshold.
        if (DiscreteParts.differ(setting == 0 ? model(name, 2 * beside) : model, other)) {
          return true;
        }
      } catch (ModelException refused) {
        refusals++;
      }
    }
    return refusals == 2;
  }

  private Map<MeasureKey, Observation> oneMore(String name, double setting) {
    Map<MeasureKey, Observation> changes = new HashMap<>();
    at(name, setting + 1)
        .forEach(
            (key, after) -> {
              Observation start = base.get(key);
              if (start != null && moves(key)) {
                changes.put(key, after.plus(-1, start).over(start).times(100));
              }
            });
    return changes;
  }

  private Map<MeasureKey, Observation> slopes(String name, double setting) {
    double step = result.accuracy() == Accuracy.EXACT ? EXACT_STEP : INEXACT_STEP;
    List<Map<MeasureKey, Observation>> points =
        IntStream.rangeClosed(-2, 2)
            .mapToObj(k -> k == 0 ? base : at(name, setting + k * step * Math.abs(setting)))
            .toList();
    Map<MeasureKey, Observation> slopes = new HashMap<>();
    base.forEach(
        (key, start) -> {
          List<Observation> below = values(Lists.reverse(points.subList(0, 3)), key);
          List<Observation> above = values(points.subList(2, 5), key);
          if (moves(key) && (below.size() == 3 || above.size() == 3)) {
            Observation slope =
                below.size() == above.size()
                    ? Slope.central(values(points, key))
                    : above.size() == 3 ? Slope.oneSided(above) : Slope.oneSided(below).times(-1);
            slopes.put(key, slope.over(start).times(1 / step));
          }
        });
    return slopes;
  }

  private static List<Observation> values(
      List<Map<MeasureKey, Observation>> points, MeasureKey key) {
    return points.stream().flatMap(point -> Stream.ofNullable(point.get(key))).toList();
  }

  private List<Elasticity> list(
      String name, double setting, boolean oneMore, Map<MeasureKey, Observation> effects) {
    List<String> lacking =
        model.measureKeys().stream()
            .filter(key -> moves(key) && !effects.containsKey(key))
            .map(Object::toString)
            .toList();
    if (!lacking.isEmpty()) {
      warnings.add(
          "the effect of "
              + name
              + " on "
              + Wording.some(lacking)
              + " is not known: "
              + Iterables.getLast(failures, "there is no value beside its setting"));
    }
    List<Elasticity> list = new ArrayList<>();
    effects.forEach(
        (key, effect) -> {
          double error = effect.error();
          OptionalDouble stated =
              Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error);
          list.add(new Elasticity(key, name, setting, oneMore, effect.value() + 0.0, stated));
        });
    return list;
  }

  /** Returns the measures at another setting, which are none if it cannot be solved. */
  private Map<MeasureKey, Observation> at(String name, double setting) {
    try {
      CheckedModel other = model(name, setting);
      boolean same =
          other.components().equals(model.components())
              && other.measures().equals(model.measures());
      return same ? base : observe(solver.apply(other));
    } catch (ModelException | SolveException failure) {
      failures.add("at " + Wording.number(setting) + ", " + failure.getMessage());
      return Map.of();
    }
  }

  private CheckedModel model(String name, double setting) {
    return query.model(Map.of(name, Wording.number(setting)));
  }

  private static Map<MeasureKey, Observation> observe(PairedRuns.Run run) {
    Map<MeasureKey, Observation> observed = new HashMap<>();
    for (Estimate estimate : run.result().estimates()) {
      if (Double.isFinite(estimate.value().orElse(Double.NaN))) {
        double[] deviations = run.deviations().getOrDefault(estimate.key(), new double[0]);
        observed.put(estimate.key(), Observation.of(estimate, run.result().accuracy(), deviations));
      }
    }
    return observed;
  }
}
