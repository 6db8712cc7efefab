package org.macaw.cli;

import java.util.List;
import java.util.OptionalDouble;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;

/**
 * The answers of several methods for one model.
 *
 * @deprecated Use {@link org.macaw.Comparison}, which documents each member.
 */
@Deprecated(since = "0.2.0")
public final class Comparison {
  public record Refusal(Method method, SolveException.Reason reason, String message) {}

  private final org.macaw.Comparison delegate;

  Comparison(org.macaw.Comparison delegate) {
    this.delegate = delegate;
  }

  public List<Result> results() {
    return delegate.results();
  }

  public List<Refusal> refusals() {
    return delegate.refusals().stream()
        .map(one -> new Refusal(Method.valueOf(one.method().name()), one.reason(), one.message()))
        .toList();
  }

  public Result reference() {
    return delegate.reference();
  }

  public OptionalDouble relativeError(Estimate estimate) {
    return delegate.relativeError(estimate);
  }

  public OptionalDouble meanRelativeError(Result result) {
    return delegate.meanRelativeError(result);
  }

  public OptionalDouble maxRelativeError(Result result) {
    return delegate.maxRelativeError(result);
  }
}
