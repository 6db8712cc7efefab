package org.macaw.engine.internal.search;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.check.goals.Bounds;
import org.macaw.automata.internal.check.goals.ResultFormula;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;

/** The goals and the objective of a search, and the model that they are asked of. */
public final class SearchQuestion {
  /** So many wrong settings, and no right one, show that the mistake is not in a value. */
  private static final int MOST_WRONG = 40;

  /** What the exact methods promise of a value for which they state no error. */
  private static final double EXACT_ERROR = 1e-8;

  final List<Scale> scales;
  final List<ResultFormula> goals;
  private final ResultFormula objective;
  private final boolean maximize;
  private final Function<Map<String, String>, Model> models;
  private final CheckedModel first;
  private final List<ResultFormula> conditionsOnParameters;
  private final boolean costNeedsSolving;

  /** Whether a formula reads a parameter that follows the varied ones, which only a model knows. */
  private boolean derived;

  /**
   * Reads and checks the formulas.
   *
   * @param models gives the model at some values of the varied parameters
   * @throws ModelException if the model or a formula is wrong at all the settings that it tries
   */
  public SearchQuestion(
      List<Scale> scales,
      Function<Map<String, String>, Model> models,
      List<String> goals,
      String objective,
      boolean maximize) {
    this.scales = scales;
    this.models = models;
    this.maximize = maximize;
    first = atSomeSetting(this::check);
    this.goals =
        goals.stream().map(goal -> new ResultFormula("--goal", goal, first.measureKeys())).toList();
    this.objective =
        new ResultFormula(maximize ? "--maximize" : "--minimize", objective, first.measureKeys());
    atSomeSetting(setting -> measuresRead(setting, check(setting)));
    costNeedsSolving = readsMeasures(this.objective);
    conditionsOnParameters = this.goals.stream().filter(goal -> !readsMeasures(goal)).toList();
    for (List<Long> setting : samples().limit(2 + 2L * scales.size()).toList()) {
      try {
        model(setting);
      } catch (ModelException invalid) {
        // The search reports this setting if it matters.
      }
    }
  }

  /** Returns the model at some setting at which it has no error. */
  public Model firstModel() {
    return first;
  }

  /** Tells whether the objective reads measures, so that only a solve gives it. */
  boolean costNeedsSolving() {
    return costNeedsSolving;
  }

  /** Tells whether {@link #knownCost} has to check a model for each setting. */
  boolean readsDerivedParameters() {
    return derived;
  }

  /** Returns the value of the objective that a cost stands for. */
  double objective(double cost) {
    return maximize ? 0 - cost : cost;
  }

  Map<String, String> values(List<Long> setting) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int a = 0; a < scales.size(); a++) {
      values.put(scales.get(a).name, scales.get(a).text(setting.get(a)));
    }
    return values;
  }

  /** Returns the model at a setting, and notes whether a parameter that matters has followed. */
  CheckedModel model(List<Long> setting) {
    CheckedModel model = check(setting);
    derived = derived || !needed(setting, model).equals(needed(setting, first));
    return model;
  }

  /**
   * Returns the cost that is known without a solve, which is minus infinity if none is. It is NaN
   * if the parameters alone miss a goal or are wrong.
   */
  double knownCost(List<Long> setting) {
    try {
      Map<String, Double> parameters = needed(setting, derived ? model(setting) : first);
      for (ResultFormula goal : conditionsOnParameters) {
        if (!goal.at(parameters, List.of()).margin(key -> Bounds.UNDEFINED).met()) {
          return Double.NaN;
        }
      }
      return costNeedsSolving
          ? Double.NEGATIVE_INFINITY
          : cost(objective.at(parameters, List.of()).value(key -> Bounds.UNDEFINED)).value();
    } catch (ModelException invalid) {
      return Double.NaN;
    }
  }

  /** Returns the names of the measures that the formulas read at a setting. */
  Set<String> measuresRead(List<Long> setting, CheckedModel model) {
    Set<String> read = new LinkedHashSet<>();
    Function<MeasureKey, Bounds> noting =
        key -> {
          read.add(key.toString());
          return Bounds.UNDEFINED;
        };
    goals.forEach(goal -> bind(goal, setting, model).margin(noting));
    bind(objective, setting, model).value(noting);
    return read;
  }

  /**
   * Evaluates the formulas on a result.
   *
   * @throws SolveException if the result leaves out a measure that they read
   */
  Evaluation judge(List<Long> setting, CheckedModel model, Result result, double precision) {
    Map<MeasureKey, Estimate> estimates = Maps.uniqueIndex(result.estimates(), Estimate::key);
    Function<MeasureKey, Bounds> measures =
        key -> {
          Estimate estimate = estimates.get(key);
          if (estimate == null || result.omitted().contains(key)) {
            throw new SolveException(
                SolveException.Reason.NOT_APPLICABLE, result.method() + " cannot give " + key);
          }
          double value = estimate.value().orElse(Double.NaN);
          return Bounds.of(value, estimate.error().orElse(EXACT_ERROR * Math.abs(value)));
        };
    return new Evaluation(
        setting,
        values(setting),
        goals.stream().map(goal -> bind(goal, setting, model).margin(measures)).toList(),
        cost(bind(objective, setting, model).value(measures)),
        precision,
        result,
        null);
  }

  private CheckedModel check(List<Long> setting) {
    return CheckedModel.of(models.apply(values(setting)));
  }

  private Bounds cost(Bounds value) {
    return maximize ? value.negated() : value;
  }

  private ResultFormula.Bound bind(ResultFormula formula, List<Long> setting, CheckedModel model) {
    return formula.at(parameters(setting, model), model.measureKeys());
  }

  /** A varied number stands for itself, even where it sets all the elements of an array. */
  private Map<String, Double> parameters(List<Long> setting, CheckedModel model) {
    Map<String, Double> parameters = new LinkedHashMap<>(model.parameters());
    for (int a = 0; a < scales.size(); a++) {
      if (scales.get(a).ordered) {
        parameters.put(scales.get(a).name, scales.get(a).number(setting.get(a)));
      }
    }
    return parameters;
  }

  /** Returns the parameters that are read without a solve. */
  private Map<String, Double> needed(List<Long> setting, CheckedModel model) {
    Map<String, Double> parameters = parameters(setting, model);
    parameters
        .keySet()
        .removeIf(
            key ->
                !objective.mentions(key)
                    && conditionsOnParameters.stream().noneMatch(goal -> goal.mentions(key)));
    return parameters;
  }

  private boolean readsMeasures(ResultFormula formula) {
    return formula.mentionsAny(first.measureKeys());
  }

  /** Returns the lowest setting, the highest, and then random ones. */
  private Stream<List<Long>> samples() {
    SettingBox whole = SettingBox.whole(scales);
    SplittableRandom random = new SplittableRandom(1);
    return Stream.concat(
        Stream.of(whole.lows(), whole.highs()),
        Stream.generate(() -> scales.stream().map(scale -> random.nextLong(scale.size)).toList()));
  }

  private <T> T atSomeSetting(Function<List<Long>, T> action) {
    List<ModelException> errors = new ArrayList<>();
    for (List<Long> setting : samples().limit(MOST_WRONG).distinct().toList()) {
      try {
        return action.apply(setting);
      } catch (ModelException wrong) {
        errors.add(wrong);
      }
    }
    throw errors.get(0);
  }
}
