package org.macaw.formats.internal.prism;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.StateQuery;
import org.macaw.automata.internal.model.StateQuery.Reduction;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.formats.internal.grammar.PrismLexer;
import org.macaw.formats.internal.grammar.PrismParser.AskedContext;
import org.macaw.formats.internal.grammar.PrismParser.ExpressionContext;
import org.macaw.formats.internal.grammar.PrismParser.FilterContext;
import org.macaw.formats.internal.grammar.PrismParser.PropertyContext;
import org.macaw.formats.internal.grammar.PrismParser.QueryContext;

/**
 * The scope of one property. Each operator and filter in it becomes a step, which the expressions
 * around it read. A property that it names is lowered into the same steps.
 */
final class PropertySteps implements NameScope {
  /** What all the properties of a model share. */
  record Context(
      Terms terms,
      Labels labels,
      Rewards rewards,
      Commands commands,
      Map<String, PropertyContext> properties,
      Set<Diagnostic> warnings) {}

  private static final Map<String, Reduction> SIGNS =
      Map.of("+", Reduction.SUM, "&", Reduction.FORALL, "|", Reduction.EXISTS);

  private final Context context;
  private final List<Statistic> steps = new ArrayList<>();
  private final Definitions values = new Definitions();

  /** The filter that gives a range, if the property is one, and which of its ends is wanted. */
  private final @Nullable ParserRuleContext range;

  private final Reduction end;

  PropertySteps(Context context, @Nullable ParserRuleContext range, Reduction end) {
    this.context = context;
    this.range = range;
    this.end = end;
  }

  /** Returns the filter that a whole property consists of, if that gives a range. */
  static @Nullable ParserRuleContext rangeOf(PropertyContext property) {
    ExpressionContext whole = Queries.bare(property.expression());
    if (whole instanceof AskedContext asked) {
      return isRange(asked.query()) ? asked.query() : null;
    }
    return whole instanceof FilterContext filter && filter.operator.getText().equals("range")
        ? filter
        : null;
  }

  private static boolean isRange(QueryContext query) {
    return query.extremes.stream().map(Token::getType).distinct().count() > 1;
  }

  List<Statistic> steps() {
    return steps;
  }

  TypedExpression value(String name, PropertyContext property, ParserRuleContext use) {
    return values.get(name, use, () -> context.terms.lower(property.expression(), this));
  }

  /** Adds a step, and returns what reads it. */
  Expression add(Statistic step) {
    steps.add(step);
    return new Expression.StatisticValue(steps.size() - 1);
  }

  @Override
  public TypedExpression name(String name, ParserRuleContext at) {
    return context.labels.name(name, at);
  }

  @Override
  public TypedExpression label(String name, ParserRuleContext at) {
    PropertyContext property = context.properties.get(name);
    return property == null || context.labels.has(name)
        ? context.labels.label(name, at)
        : value(name, property, at);
  }

  @Override
  public TypedExpression query(QueryContext query) {
    Statistic asked =
        new Queries(context.terms, this, context.rewards, context.commands).lower(query);
    TypedExpression value = TypedExpression.leaf(Type.DOUBLE, add(asked));
    if (query.limit != null) {
      value = TypedExpression.leaf(Type.BOOL, add(bound(query, value.expression())));
    }
    if (query.states == null) {
      return value;
    }
    Reduction reduction = value.type() == Type.BOOL ? Reduction.FORALL : Reduction.STATE;
    if (isRange(query)) {
      reduction = endOfRange(query);
    } else if (!query.extremes.isEmpty()) {
      reduction = query.extremes.get(0).getType() == PrismLexer.MIN ? Reduction.MIN : Reduction.MAX;
    }
    return reduce(reduction, value, query.states, query);
  }

  @Override
  public RuntimeException misplaced(ParserRuleContext operator) {
    return UnsupportedProperty.ltl(operator);
  }

  private Statistic bound(QueryContext query, Expression value) {
    double limit = context.terms.constant(query.limit, Type.DOUBLE, this);
    boolean probability = query.operator.getType() != PrismLexer.R;
    if (probability && (limit < 0 || limit > 1)) {
      throw SourceLocations.error(
          query.limit,
          "a bound on a probability must lie from 0 to 1, but this is " + Wording.number(limit));
    }
    return new StateQuery.Bound(
        value,
        Operations.operation(query.relation.getText()),
        limit,
        limit == 0 || (probability && limit == 1));
  }

  @Override
  public TypedExpression filter(FilterContext filter) {
    String word = filter.operator.getText();
    TypedExpression value = context.terms.lower(filter.value, this);
    if (word.equals("print") || word.equals("printall")) {
      context.warnings.add(
          new Diagnostic(
              "the filter '" + word + "' prints nothing here, and leaves the value as it is",
              SourceLocations.of(filter)));
      return value;
    }
    Reduction reduction =
        word.equals("range")
            ? endOfRange(filter)
            : Stream.of(Reduction.values())
                .filter(
                    each -> Ascii.toLowerCase(each.name()).equals(word) || each == SIGNS.get(word))
                .findAny()
                .orElseThrow(
                    () -> SourceLocations.error(filter, "no filter is called '" + word + "'"));
    return reduce(reduction, value, filter.states, filter);
  }

  private Reduction endOfRange(ParserRuleContext filter) {
    if (!filter.equals(range)) {
      throw new UnsupportedProperty(
          filter, "a range is supported only as a whole property; use min or max");
    }
    return end;
  }

  private TypedExpression reduce(
      Reduction reduction,
      TypedExpression value,
      @Nullable ExpressionContext states,
      ParserRuleContext at) {
    Type operand =
        switch (reduction) {
          case COUNT, FORALL, EXISTS -> Type.BOOL;
          case FIRST, STATE -> value.type();
          default -> Type.DOUBLE;
        };
    Type type =
        switch (reduction) {
          case COUNT -> Type.INT;
          case AVG -> Type.DOUBLE;
          case ARGMIN, ARGMAX -> Type.BOOL;
          default -> value.type();
        };
    Expression condition =
        states == null ? Expression.ONE : context.terms.lower(states, Type.BOOL, this);
    return TypedExpression.leaf(
        type,
        add(
            new StateQuery.Filter(
                reduction, value.as(operand, at).expression(), condition, SourceLocations.of(at))));
  }
}
