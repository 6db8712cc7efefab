package org.macaw.engine.internal.search;

import com.google.common.base.Joiner;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.goals.Bounds;
import org.macaw.automata.internal.check.goals.Margin;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;

/**
 * What came of trying one setting.
 *
 * @param setting the index of a value on each scale
 * @param values the text of those values, by parameter
 * @param margins one for each goal, if it was solved
 * @param cost the objective, negated if it is to be made large
 * @param precision that which the result has, or was asked to have
 * @param failure why there is no result
 */
public record Evaluation(
    List<Long> setting,
    Map<String, String> values,
    List<Margin> margins,
    Bounds cost,
    double precision,
    @Nullable Result result,
    @Nullable RuntimeException failure) {
  public boolean meetsGoals() {
    return result != null && cost.isDefined() && margins.stream().allMatch(Margin::met);
  }

  public boolean isOverloaded() {
    return failure instanceof SolveException refusal
        && refusal.reason() == SolveException.Reason.UNSTABLE;
  }

  /** Tells whether the model, or a formula, is wrong at this setting. */
  public boolean isInvalid() {
    return failure instanceof ModelException;
  }

  /** Tells whether the model is right, and yet nothing is known of its goals. */
  public boolean isUnsolved() {
    return failure != null && !isInvalid() && !isOverloaded();
  }

  /** Tells whether errors some times as large as stated would leave {@link #meetsGoals} alone. */
  boolean isCertain(double factor) {
    return meetsGoals()
        ? margins.stream().allMatch(margin -> margin.isCertain(factor))
        : margins.stream().allMatch(Margin::met)
            || margins.stream().anyMatch(margin -> !margin.met() && margin.isCertain(factor));
  }

  /** Returns the least slack of its goals. */
  double slack() {
    return result == null
        ? Double.NEGATIVE_INFINITY
        : margins.stream()
            .mapToDouble(
                margin -> margin.slack().isDefined() ? margin.slack().value() : -Double.MAX_VALUE)
            .min()
            .orElse(0);
  }

  /** Returns words such as {@code threads=4, users=10}. */
  public String name() {
    return Joiner.on(", ").withKeyValueSeparator("=").join(values);
  }
}
