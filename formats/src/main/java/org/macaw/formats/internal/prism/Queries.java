package org.macaw.formats.internal.prism;

import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.StateQuery;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.formats.internal.grammar.PrismLexer;
import org.macaw.formats.internal.grammar.PrismParser.ExpressionContext;
import org.macaw.formats.internal.grammar.PrismParser.GroupContext;
import org.macaw.formats.internal.grammar.PrismParser.PathContext;
import org.macaw.formats.internal.grammar.PrismParser.QueryContext;
import org.macaw.formats.internal.grammar.PrismParser.TemporalContext;
import org.macaw.formats.internal.grammar.PrismParser.UntilContext;
import org.macaw.formats.internal.grammar.PrismParser.WindowContext;

/** Lowers the inside of the operators S, P and R to the statistics that a method has to find. */
final class Queries {
  private record Window(double from, double to) {}

  private final Terms terms;
  private final NameScope scope;
  private final Rewards rewards;
  private final Commands commands;

  Queries(Terms terms, NameScope scope, Rewards rewards, Commands commands) {
    this.terms = terms;
    this.scope = scope;
    this.rewards = rewards;
    this.commands = commands;
  }

  Statistic lower(QueryContext query) {
    PathContext path = query.path();
    if (query.operator.getType() == PrismLexer.QUANTIFIER) {
      throw new UnsupportedProperty(
          query,
          "the operator '" + query.operator.getText() + "' is not supported; use P with a bound");
    } else if (query.operator.getType() == PrismLexer.R) {
      return reward(rewards.askedBy(query), path);
    } else if (query.structure != null) {
      throw SourceLocations.error(query.structure, "only R takes a reward structure");
    } else if (path.hold == null) {
      throw SourceLocations.error(path, "only R takes '" + path.operator.getText() + "'");
    } else if (query.operator.getType() == PrismLexer.P) {
      return probability(path);
    } else if (path.operator != null || isTemporal(bare(path.hold))) {
      throw SourceLocations.error(path, "S takes a condition on the state, not one on paths");
    }
    return new Statistic.Mean(condition(path.hold));
  }

  private Statistic probability(PathContext path) {
    ExpressionContext formula = bare(path.hold);
    if (path.operator != null) {
      Expression hold = condition(path.goal);
      return weakUntil(
          hold, Folding.binary(BinaryOperation.AND, condition(path.hold), hold), path.window());
    } else if (formula instanceof UntilContext until) {
      return until.operator.getType() == PrismLexer.W
          ? weakUntil(condition(until.hold), condition(until.goal), until.window())
          : until(until);
    } else if (formula instanceof TemporalContext temporal) {
      return temporal(temporal);
    }
    return new Statistic.Until(Expression.ZERO, condition(formula), 0, 0);
  }

  private Statistic temporal(TemporalContext syntax) {
    Window window = window(syntax.window());
    Expression goal = condition(syntax.goal);
    if (syntax.operator.getType() == PrismLexer.F) {
      return new Statistic.Until(Expression.ONE, goal, window.from(), window.to());
    } else if (syntax.operator.getType() == PrismLexer.G) {
      return new Statistic.Globally(goal, window.from(), window.to());
    } else if (syntax.window() != null) {
      throw new UnsupportedProperty(syntax.window(), "a time bound on 'X' is not supported");
    }
    return new StateQuery.Next(goal, commands.totalRate());
  }

  private Statistic until(UntilContext syntax) {
    Window window = window(syntax.window());
    if (isStrict(syntax.window(), ">") && window.from() == 0) {
      throw new UnsupportedProperty(syntax.window(), "'U>0' is not supported; write 'U' or 'U>=0'");
    }
    return new Statistic.Until(
        condition(syntax.hold), condition(syntax.goal), window.from(), window.to());
  }

  private Statistic weakUntil(Expression hold, Expression release, @Nullable WindowContext syntax) {
    Window window = window(syntax);
    if (syntax != null && (window.from() > 0 || isStrict(syntax, ">"))) {
      throw new UnsupportedProperty(syntax, "a lower time bound on 'W' or 'R' is not supported");
    }
    return new Statistic.Globally(hold, release, 0, window.to());
  }

  private Statistic reward(Statistic.Reward reward, PathContext path) {
    if (path.hold == null) {
      return switch (path.operator.getType()) {
        case PrismLexer.S -> Rewards.longRun(reward);
        case PrismLexer.I -> new Statistic.Instant(reward.perTime(), time(path.time));
        default ->
            path.time == null
                ? new StateQuery.Total(reward)
                : new Statistic.Cumulative(reward, time(path.time));
      };
    } else if (path.operator == null
        && bare(path.hold) instanceof TemporalContext temporal
        && temporal.operator.getType() == PrismLexer.F) {
      if (temporal.window() != null) {
        throw new UnsupportedProperty(
            temporal.window(), "a time bound on 'F' is not supported in R");
      }
      return new Statistic.Reaching(reward, condition(temporal.goal));
    }
    throw UnsupportedProperty.ltl(path);
  }

  static ExpressionContext bare(ExpressionContext syntax) {
    return syntax instanceof GroupContext group ? bare(group.expression()) : syntax;
  }

  static boolean isTemporal(ExpressionContext syntax) {
    return syntax instanceof UntilContext || syntax instanceof TemporalContext;
  }

  private Window window(@Nullable WindowContext syntax) {
    if (syntax == null) {
      return new Window(0, Double.POSITIVE_INFINITY);
    } else if (syntax.at != null) {
      return new Window(time(syntax.at), time(syntax.at));
    }
    double from = syntax.from == null ? 0 : time(syntax.from);
    double to = syntax.to == null ? Double.POSITIVE_INFINITY : time(syntax.to);
    if (from > to || (to == 0 && isStrict(syntax, "<"))) {
      throw SourceLocations.error(syntax, "this interval of time is empty");
    }
    return new Window(from, to);
  }

  private static boolean isStrict(@Nullable WindowContext syntax, String relation) {
    return syntax != null && syntax.relation != null && syntax.relation.getText().equals(relation);
  }

  private double time(ExpressionContext syntax) {
    double time = terms.constant(syntax, Type.DOUBLE, scope);
    if (time < 0 || Double.isInfinite(time)) {
      throw SourceLocations.error(
          syntax, "a time must be finite and not negative, but this is " + time);
    }
    return time;
  }

  private Expression condition(ExpressionContext syntax) {
    return terms.lower(syntax, Type.BOOL, scope);
  }
}
