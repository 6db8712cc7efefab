package org.macaw.aggregation.internal.solvers;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.estimate.ErrorEstimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;

/** The result of {@code mac}, with its explanation. */
public record ExplainedResult(
    Result result, Supplier<Explanation> explanation, @Nullable ErrorEstimate errors) {
  /** For an exact answer, which has no errors. */
  ExplainedResult(Result result, Supplier<Explanation> explanation) {
    this(result, explanation, null);
  }
}
