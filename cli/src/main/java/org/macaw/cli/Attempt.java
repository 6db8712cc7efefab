package org.macaw.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** What came of trying one method. */
sealed interface Attempt {
  /** Says in a few words how the method fell short. */
  String shortfall();

  /** Runs a candidate. An error in the model is no fault of the method, and passes through. */
  static Attempt of(Candidate candidate, Model model, Options options) {
    try {
      return new Answered(candidate, candidate.solve(model, options));
    } catch (SolveException refusal) {
      return new Refused(candidate.method(), refusal);
    }
  }

  /** The method gave values, though perhaps not all of them or not precisely enough. */
  record Answered(Candidate candidate, Result result) implements Attempt {
    static final Comparator<Answered> BEST_FIRST =
        Comparator.<Answered>comparingInt(answer -> answer.result().omitted().size())
            .thenComparing(Answered::isUnchecked)
            .thenComparingDouble(Answered::largestRelativeError);

    private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.UP);

    boolean suffices(double precision) {
      return result.omitted().isEmpty()
          && (isUnchecked()
              ? precision >= Options.defaults().precision()
              : largestRelativeError() <= precision);
    }

    /** Tells whether it is approximate with no estimate, and so cannot meet a stated need. */
    boolean isUnchecked() {
      return result.accuracy() == Accuracy.APPROXIMATE
          && result.estimates().stream().allMatch(estimate -> estimate.error().isEmpty());
    }

    @Override
    public String shortfall() {
      if (!result.omitted().isEmpty()) {
        return candidate.method() + " cannot give " + result.omitted().get(0);
      } else if (isUnchecked()) {
        return candidate.method() + " has no error estimate";
      }
      double error = largestRelativeError();
      return error < 1
          ? candidate.method() + " may be off by " + percent(error)
          : candidate.method() + " misses the precision";
    }

    private double largestRelativeError() {
      return result.estimates().stream()
          .flatMapToDouble(estimate -> estimate.relativeError().stream())
          .max()
          .orElse(0);
    }

    private static String percent(double fraction) {
      return BigDecimal.valueOf(100 * fraction).round(TWO_DIGITS).toPlainString() + "%";
    }
  }

  /** The method gave nothing. */
  record Refused(Method method, SolveException cause) implements Attempt {
    @Override
    public String shortfall() {
      return switch (cause.reason()) {
        case NOT_APPLICABLE -> method + " does not apply";
        case LIMIT -> method == Method.EXACT ? "the chain is too large" : method + " met a limit";
        case NO_CONVERGENCE -> method + " did not converge";
        case UNSTABLE -> method + " found no long run";
      };
    }

    Comparison.Refusal refusal() {
      return new Comparison.Refusal(method, cause.reason(), cause.getMessage());
    }
  }
}
