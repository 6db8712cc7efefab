package org.macaw.automata.internal.check.terms;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Wording;

/** Checks the statistics of a time, such as {@code quantile(time(Q), 0.99)}. */
final class TimeTerms {
  static final String TIME = "time";

  /** The name of the call that stands for {@code until CONDITION}. */
  private static final String UNTIL = "until";

  static final String MISPLACED =
      "time(...) is random, so it must stand in mean(T), variance(T), quantile(T, p) or prob(T <= x)";

  private static final Map<BinaryOperation, Summary.Kind> RELATIONS =
      ImmutableMap.of(
          BinaryOperation.LESS, Summary.Kind.BELOW,
          BinaryOperation.LESS_OR_EQUAL, Summary.Kind.AT_MOST,
          BinaryOperation.GREATER, Summary.Kind.ABOVE,
          BinaryOperation.GREATER_OR_EQUAL, Summary.Kind.AT_LEAST);

  private final TermChecker terms;
  private final Problems problems;
  private final Observables observables;

  TimeTerms(TermChecker terms, Problems problems, Observables observables) {
    this.terms = terms;
    this.problems = problems;
    this.observables = observables;
  }

  /** Tells whether a call of a statistic is about a time. */
  static boolean isAboutTime(Term.Call call) {
    Term first = bare(call.arguments().get(0));
    return switch (call.function().text()) {
      case "quantile" -> true;
      case "prob" ->
          first instanceof Term.Chain chain
              && chain.operands().size() == 2
              && chain.operations().get(0).isCondition()
              && chain.operands().stream().anyMatch(TimeTerms::isTime);
      default -> isTime(first) && !call.function().text().equals("rate");
    };
  }

  /** Returns the statistic of a call that {@link #isAboutTime}, or null after an error. */
  @Nullable Statistic statistic(Term.Call call, TermScope scope) {
    Term first = bare(call.arguments().get(0));
    return switch (call.function().text()) {
      case "mean" -> of(first, Summary.MEAN, scope);
      case "variance" -> of(first, Summary.VARIANCE, scope);
      case "quantile" -> of(first, quantile(call.arguments().get(1), scope), scope);
      default -> probability((Term.Chain) first, scope);
    };
  }

  private @Nullable Summary quantile(Term term, TermScope scope) {
    Double probability = constant(term, scope, "the probability of a quantile");
    if (probability != null && !(probability > 0 && probability < 1)) {
      terms.badValue(
          term.location(),
          scope,
          "the probability of a quantile is "
              + Wording.number(probability)
              + ", but must lie between 0 and 1; the 99th percentile is quantile(T, 0.99)");
      return null;
    }
    return probability == null ? null : Summary.quantile(probability);
  }

  private @Nullable Statistic probability(Term.Chain comparison, TermScope scope) {
    Summary.Kind kind = RELATIONS.get(comparison.operations().get(0));
    if (kind == null) {
      problems.error(comparison.location(), "compare a time by one of <, <=, > and >=");
      return null;
    }
    int side = isTime(comparison.operands().get(0)) ? 0 : 1;
    Double bound = constant(comparison.operands().get(1 - side), scope, "the bound on a time");
    Summary summary = bound == null ? null : new Summary(side == 0 ? kind : mirrored(kind), bound);
    return of(comparison.operands().get(side), summary, scope);
  }

  private static Summary.Kind mirrored(Summary.Kind kind) {
    return switch (kind) {
      case BELOW -> Summary.Kind.ABOVE;
      case AT_MOST -> Summary.Kind.AT_LEAST;
      case ABOVE -> Summary.Kind.BELOW;
      default -> Summary.Kind.AT_MOST;
    };
  }

  private @Nullable Double constant(Term term, TermScope scope, String what) {
    Expression value = terms.expression(term, scope, Requirement.FINITE, what);
    if (value instanceof Expression.Constant constant) {
      return constant.value() + 0.0;
    } else if (value != null) {
      problems.error(term.location(), what + " may read parameters, but no measure or statistic");
    }
    return null;
  }

  private @Nullable Statistic of(Term term, @Nullable Summary summary, TermScope scope) {
    Time time = time(bare(term), scope);
    return time == null || summary == null ? null : new Statistic.OfTime(time, summary);
  }

  private @Nullable Time time(Term term, TermScope scope) {
    if (!isTime(term) || term.parts().isEmpty()) {
      problems.error(term.location(), "expected a time, as in time(Q) or time(A.state)");
      return null;
    } else if (term.parts().get(0) instanceof Term.Call inner
        && inner.function().text().equals(UNTIL)
        && inner.arguments().size() == 1
        && term.parts().size() == 1) {
      Value.Scalar goal =
          terms.scalar(inner.arguments().get(0), scope.at(TermScope.Place.STATISTIC));
      if (goal == null) {
        return null;
      }
      problems.spend(goal.size(), term.location());
      return new Time.Until(Arithmetic.truth(goal).expression());
    }
    return observables.time(term.parts(), scope);
  }

  private static boolean isTime(Term term) {
    return bare(term) instanceof Term.Call call && call.function().text().equals(TIME);
  }

  private static Term bare(Term term) {
    return term instanceof Term.Group group ? bare(group.inside()) : term;
  }
}
