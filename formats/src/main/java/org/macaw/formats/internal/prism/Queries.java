package org.macaw.formats.internal.prism;

import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.formats.internal.grammar.PrismLexer;
import org.macaw.formats.internal.grammar.PrismParser.ExpressionContext;
import org.macaw.formats.internal.grammar.PrismParser.PathContext;
import org.macaw.formats.internal.grammar.PrismParser.QueryContext;
import org.macaw.formats.internal.grammar.PrismParser.WindowContext;

/** Lowers the operators S, P and R to the statistics that a method has to find. */
final class Queries {
  private record Window(double from, double to) {}

  private final Terms terms;
  private final Labels labels;
  private final Rewards rewards;

  Queries(Terms terms, Labels labels, Rewards rewards) {
    this.terms = terms;
    this.labels = labels;
    this.rewards = rewards;
  }

  Statistic lower(QueryContext query) {
    PathContext path = query.path();
    while (path.inner != null) {
      path = path.inner;
    }
    String operator = path.operator == null ? "" : path.operator.getText();
    if (query.operator.getType() == PrismLexer.R) {
      return reward(rewards.askedBy(query), operator, path);
    } else if (query.structure != null) {
      throw SourceLocations.error(query.structure, "only R takes a reward structure");
    } else if (query.operator.getType() == PrismLexer.P) {
      return probability(operator, path);
    } else if (path.operator != null) {
      throw SourceLocations.error(
          path, "S=? takes a condition on the state, not the operator '" + operator + "'");
    }
    return new Statistic.Mean(condition(path.hold));
  }

  private Statistic probability(String operator, PathContext path) {
    Window window = window(path.window());
    return switch (operator) {
      case "F" ->
          new Statistic.Until(Expression.ONE, condition(path.goal), window.from(), window.to());
      case "G" -> new Statistic.Globally(condition(path.goal), window.from(), window.to());
      case "U" -> {
        if (isStrict(path.window(), ">") && window.from() == 0) {
          throw SourceLocations.error(path.window(), "'U>0' is not supported; write 'U' or 'U>=0'");
        }
        yield new Statistic.Until(
            condition(path.hold), condition(path.goal), window.from(), window.to());
      }
      default -> throw SourceLocations.error(path, "P=? is supported only with F, G or U");
    };
  }

  private Statistic reward(Statistic.Reward reward, String operator, PathContext path) {
    return switch (operator) {
      case "S" -> Rewards.longRun(reward);
      case "I" -> new Statistic.Instant(reward.perTime(), time(path.time));
      case "C" -> {
        if (path.time == null) {
          throw SourceLocations.error(
              path, "the total reward 'C' is not supported; give a time, as in C<=10");
        }
        yield new Statistic.Cumulative(reward, time(path.time));
      }
      case "F" -> {
        if (path.window() != null) {
          throw SourceLocations.error(path.window(), "a time bound on 'F' is not supported in R=?");
        }
        yield new Statistic.Reaching(reward, condition(path.goal));
      }
      default -> throw SourceLocations.error(path, "R=? is supported only with S, I=t, C<=t or F");
    };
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
    double time = terms.constant(syntax, Type.DOUBLE, labels);
    if (time < 0 || Double.isInfinite(time)) {
      throw SourceLocations.error(
          syntax, "a time must be finite and not negative, but this is " + time);
    }
    return time;
  }

  private Expression condition(ExpressionContext syntax) {
    return terms.lower(syntax, Type.BOOL, labels);
  }
}
