package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.StateQuery;
import org.macaw.automata.internal.model.StateQuery.Reduction;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.MeasureKey;
import org.macaw.formats.internal.grammar.PrismParser.LabelContext;
import org.macaw.formats.internal.grammar.PrismParser.PropertyContext;

/**
 * Makes a measure of each property, which is its value in the initial state. A range, and a number
 * in a model with several initial states, make one for the least value and one for the greatest.
 */
final class PropertyMeasures {
  private final PropertySteps.Context context;
  private final StartStates starts;
  private final Map<Statistic, Integer> statistics = new LinkedHashMap<>();
  private final List<Measure> measures = new ArrayList<>();
  private final Map<MeasureKey, Diagnostic> refusals = new LinkedHashMap<>();

  PropertyMeasures(
      Terms terms, Labels labels, Rewards rewards, Commands commands, StartStates starts) {
    this.starts = starts;
    context =
        new PropertySteps.Context(
            terms, labels, rewards, commands, new LinkedHashMap<>(), new LinkedHashSet<>());
  }

  /** Lowers the properties. One that is not supported has no value, unless all are like that. */
  Measures of(List<PropertyContext> asked) {
    for (PropertyContext property : asked) {
      boolean named = property.QUOTED() != null;
      String name =
          named ? SourceLocations.unquoted(property.QUOTED()) : SourceLocations.text(property);
      if (context.properties().putIfAbsent(name, property) != null && named) {
        throw SourceLocations.error(property, "there is already a property \"" + name + "\"");
      }
    }
    context.properties().forEach(this::add);
    if (refusals.size() == measures.size()) {
      throw new ModelException(refusals.values().stream().distinct().toList());
    }
    return measures();
  }

  Map<MeasureKey, Diagnostic> refusals() {
    return refusals;
  }

  List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>(context.warnings());
    refusals.forEach(
        (key, why) ->
            warnings.add(new Diagnostic(key + " has no value: " + why.message(), why.location())));
    return warnings;
  }

  private void add(String name, PropertyContext property) {
    try {
      add(
          MeasureKey.of(name),
          PropertySteps.rangeOf(property),
          scope -> scope.value(name, property, property));
    } catch (UnsupportedProperty unsupported) {
      refusals.put(MeasureKey.of(name), unsupported.diagnostic);
      measures.add(new Measure(MeasureKey.of(name), new Expression.Constant(Double.NaN), true));
    }
  }

  /** Returns the long run of the labels and rewards, or of the variables if there are none. */
  Measures byDefault(List<LabelContext> declared) {
    for (LabelContext label : declared) {
      String name = SourceLocations.unquoted(label.QUOTED());
      add(
          MeasureKey.of("label", name),
          new Statistic.Mean(context.labels().label(name, label).expression()));
    }
    List<String> structures = context.rewards().names();
    for (int i = 0; i < structures.size(); i++) {
      add(MeasureKey.of("reward", structures.get(i)), Rewards.longRun(context.rewards().get(i)));
    }
    if (measures.isEmpty()) {
      for (int i = 0; i < starts.variables().size(); i++) {
        add(
            MeasureKey.of("mean", starts.variables().get(i).name()),
            new Statistic.Mean(new Expression.SharedVariable(i)));
      }
    }
    return measures();
  }

  private void add(MeasureKey key, Statistic statistic) {
    add(key, null, scope -> TypedExpression.leaf(Type.DOUBLE, scope.add(statistic)));
  }

  private void add(
      MeasureKey key,
      @Nullable ParserRuleContext range,
      Function<PropertySteps, TypedExpression> lowering) {
    PropertySteps scope = new PropertySteps(context, range, Reduction.MIN);
    TypedExpression value = lowering.apply(scope);
    if (range == null
        && (!starts.areSeveral() || value.type() == Type.BOOL || isAlikeEverywhere(value, scope))) {
      measures.add(new Measure(key, atTheStart(scope, value, Reduction.MIN), true));
      return;
    }
    measures.add(new Measure(with(key, "min"), atTheStart(scope, value, Reduction.MIN), true));
    PropertySteps other = new PropertySteps(context, range, Reduction.MAX);
    measures.add(
        new Measure(
            with(key, "max"), atTheStart(other, lowering.apply(other), Reduction.MAX), true));
  }

  /** Tells whether a value reads only constants and the filters that give one number. */
  private static boolean isAlikeEverywhere(TypedExpression value, PropertySteps scope) {
    return !Expressions.contains(
        value.expression(),
        part ->
            part instanceof Expression.SharedVariable
                || (part instanceof Expression.StatisticValue step
                    && !(scope.steps().get(step.index()) instanceof StateQuery.Filter filter
                        && !filter.reduction().marksStates())));
  }

  private static MeasureKey with(MeasureKey key, String end) {
    return new MeasureKey(key.name(), Stream.concat(key.index().stream(), Stream.of(end)).toList());
  }

  /** A property without nesting needs only the paths from the start, which is much cheaper. */
  private Expression atTheStart(PropertySteps scope, TypedExpression value, Reduction end) {
    List<Statistic> steps = scope.steps();
    if (starts.areSeveral() || steps.stream().anyMatch(PropertyMeasures::needsEveryState)) {
      scope.add(
          new StateQuery.Filter(end, value.expression(), starts.condition(), starts.location()));
      return read(new Statistic.Nested(List.copyOf(steps)));
    }
    return Expressions.rewrite(
        Folding.substitute(
            value.expression(), i -> new Expression.Constant(starts.variables().get(i).initial())),
        part ->
            part instanceof Expression.StatisticValue step ? read(steps.get(step.index())) : part);
  }

  private static boolean needsEveryState(Statistic step) {
    return step instanceof StateQuery
        || step.operands().stream()
            .anyMatch(
                operand ->
                    Expressions.contains(operand, Expression.StatisticValue.class::isInstance));
  }

  private Expression read(Statistic statistic) {
    return new Expression.StatisticValue(
        statistics.computeIfAbsent(statistic, first -> statistics.size()));
  }

  private Measures measures() {
    return new Measures(List.copyOf(statistics.keySet()), List.copyOf(measures));
  }
}
