package org.macaw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** What came of trying one method. */
sealed interface Attempt {
  /** Says in a few words how the method fell short. */
  String shortfall();

  /** Runs a candidate. An error in the model is no fault of the method, and passes through. */
  static Attempt of(Candidate candidate, Model model, Options options, Auditor auditor) {
    try {
      return candidate.answer(model, options, auditor);
    } catch (SolveException refusal) {
      return new Refused(candidate.method(), refusal);
    } catch (ModelException | CancellationException e) {
      throw e;
    } catch (RuntimeException defect) {
      return new Refused(candidate.method(), failure(defect));
    }
  }

  /** Turns a defect in one method into its refusal, so that the other methods still run. */
  static SolveException failure(RuntimeException defect) {
    SolveException failure =
        new SolveException(
            SolveException.Reason.NO_CONVERGENCE,
            "it failed, which is a defect in Macaw: " + defect.getMessage());
    failure.initCause(defect);
    return failure;
  }

  /** The method gave values, though perhaps not all of them or not precisely enough. */
  record Answered(Candidate candidate, Result result, Optional<Audit> audit) implements Attempt {
    static final Comparator<Answered> BEST_FIRST =
        Comparator.<Answered>comparingInt(answer -> answer.result().omitted().size())
            .thenComparing(Answered::isDoubted)
            .thenComparingDouble(Answered::largestRelativeError);

    private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.UP);

    /**
     * Linearizer's assumptions are all checked, and it serves populations that take long to
     * simulate. So at the default precision it is enough that neither it nor the audit has a doubt.
     */
    boolean suffices(double precision) {
      return result.omitted().isEmpty()
          && !isDoubted()
          && !isSuspected()
          && !result.doubtsItself()
          && (largestRelativeError() <= precision
              || (candidate.method() == Method.AMVA
                  && precision >= Options.defaults().precision()));
    }

    private boolean isSuspected() {
      return audit.filter(Audit::suspects).isPresent();
    }

    boolean isDoubted() {
      return audit.filter(Audit::doubts).isPresent();
    }

    /** Returns the relative error of an approximate value, which is infinite if it states none. */
    static double relativeError(Estimate estimate) {
      return estimate
          .relativeError()
          .orElse(estimate.value().orElse(0) == 0 ? 0 : Double.POSITIVE_INFINITY);
    }

    @Override
    public String shortfall() {
      if (!result.omitted().isEmpty()) {
        return candidate.method() + " cannot give " + result.omitted().get(0);
      } else if (isDoubted()) {
        return "a short simulation disagrees with " + candidate.method();
      } else if (isSuspected()) {
        return "a short simulation casts doubt on " + candidate.method();
      } else if (result.doubtsItself()) {
        return candidate.method() + " doubts its own answer";
      } else if (result.estimates().stream().allMatch(estimate -> estimate.error().isEmpty())) {
        return candidate.method() + " has no error estimate";
      }
      double error = largestRelativeError();
      return error < 1
          ? candidate.method() + " may be off by " + percent(error)
          : candidate.method() + " misses the precision";
    }

    private double largestRelativeError() {
      return result.estimates().stream()
          .mapToDouble(
              estimate ->
                  result.accuracy() == Accuracy.APPROXIMATE
                      ? relativeError(estimate)
                      : estimate.relativeError().orElse(0))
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
      if (isDefect()) {
        return method + " failed";
      } else if (doubtsLongRun()) {
        return method + " cannot tell whether there is a long run";
      }
      return switch (cause.reason()) {
        case NOT_APPLICABLE -> method + " does not apply";
        case LIMIT -> method == Method.EXACT ? "the chain is too large" : method + " met a limit";
        case NO_CONVERGENCE -> method + " did not converge";
        case UNSTABLE -> method + " found no long run";
      };
    }

    boolean doubtsLongRun() {
      return cause.doubtsLongRun();
    }

    boolean isDefect() {
      return cause.getCause() != null;
    }

    /** An approximation may be wrong about overload too, so its word does not count. */
    boolean provesOverload() {
      return cause.reason() == SolveException.Reason.UNSTABLE && !method.approximates();
    }

    Comparison.Refusal refusal() {
      return new Comparison.Refusal(method, cause.reason(), cause.getMessage());
    }
  }
}
