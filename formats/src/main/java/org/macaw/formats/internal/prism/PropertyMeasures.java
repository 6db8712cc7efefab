package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.result.MeasureKey;
import org.macaw.formats.internal.grammar.PrismParser.LabelContext;
import org.macaw.formats.internal.grammar.PrismParser.PropertyContext;
import org.macaw.formats.internal.grammar.PrismParser.QueryContext;

/**
 * Makes a measure of each property. A property is arithmetic over queries and named properties, and
 * outside a query it reads the initial state.
 */
final class PropertyMeasures implements NameScope {
  private final Map<String, PropertyContext> properties = new LinkedHashMap<>();
  private final Definitions values = new Definitions();
  private final List<Statistic> statistics = new ArrayList<>();
  private final List<Measure> measures = new ArrayList<>();
  private final Terms terms;
  private final Labels labels;
  private final Rewards rewards;
  private final List<Variable> variables;

  PropertyMeasures(Terms terms, Labels labels, Rewards rewards, List<Variable> variables) {
    this.terms = terms;
    this.labels = labels;
    this.rewards = rewards;
    this.variables = variables;
  }

  Measures of(List<PropertyContext> asked) {
    for (PropertyContext property : asked) {
      boolean named = property.QUOTED() != null;
      String name =
          named ? SourceLocations.unquoted(property.QUOTED()) : SourceLocations.text(property);
      if (properties.putIfAbsent(name, property) != null && named) {
        throw SourceLocations.error(property, "there is already a property \"" + name + "\"");
      }
    }
    properties.forEach(
        (name, property) -> {
          TypedExpression value = value(name, property, property);
          if (value.type() == Type.BOOL) {
            throw SourceLocations.error(
                property,
                "a property that is true or false is not supported; ask for a number with P=?, S=? or R=?");
          }
          add(
              MeasureKey.of(name),
              Folding.substitute(
                  value.expression(), i -> new Expression.Constant(variables.get(i).initial())));
        });
    return measures();
  }

  /** Returns the long run of the labels and rewards, or of the variables if there are none. */
  Measures byDefault(List<LabelContext> declared) {
    for (LabelContext label : declared) {
      String name = SourceLocations.unquoted(label.QUOTED());
      add(
          MeasureKey.of("label", name),
          read(new Statistic.Mean(labels.label(name, label).expression())));
    }
    List<String> structures = rewards.names();
    for (int i = 0; i < structures.size(); i++) {
      add(MeasureKey.of("reward", structures.get(i)), read(Rewards.longRun(rewards.get(i))));
    }
    if (measures.isEmpty()) {
      for (int i = 0; i < variables.size(); i++) {
        add(
            MeasureKey.of("mean", variables.get(i).name()),
            read(new Statistic.Mean(new Expression.SharedVariable(i))));
      }
    }
    return measures();
  }

  private Measures measures() {
    return new Measures(List.copyOf(statistics), List.copyOf(measures));
  }

  private void add(MeasureKey key, Expression formula) {
    measures.add(new Measure(key, formula, true));
  }

  private Expression read(Statistic statistic) {
    statistics.add(statistic);
    return new Expression.StatisticValue(statistics.size() - 1);
  }

  private TypedExpression value(String name, PropertyContext property, ParserRuleContext use) {
    return values.get(name, use, () -> terms.lower(property.expression(), this));
  }

  @Override
  public TypedExpression name(String name, ParserRuleContext at) {
    return labels.name(name, at);
  }

  @Override
  public TypedExpression label(String name, ParserRuleContext at) {
    PropertyContext property = properties.get(name);
    return property == null || labels.has(name)
        ? labels.label(name, at)
        : value(name, property, at);
  }

  @Override
  public TypedExpression query(QueryContext query) {
    return TypedExpression.leaf(
        Type.DOUBLE, read(new Queries(terms, labels, rewards).lower(query)));
  }
}
