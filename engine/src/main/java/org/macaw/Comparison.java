package org.macaw;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;

/** The answers of several methods for one model, and how far each is from the best. Immutable. */
public final class Comparison {
  /** A simulation converges on the truth, so it is a better judge than an approximation. */
  private static final List<Accuracy> BEST_FIRST =
      List.of(Accuracy.EXACT, Accuracy.STATISTICAL, Accuracy.APPROXIMATE);

  /**
   * A method that gave no answer.
   *
   * @param method the method asked for
   * @param reason the kind of failure
   * @param message why it stopped and what to try
   */
  public record Refusal(Method method, SolveException.Reason reason, String message) {}

  private final List<Result> results;
  private final List<Refusal> refusals;
  private final Result reference;
  private final Map<MeasureKey, Double> referenceValues = new HashMap<>();

  Comparison(List<Result> results, List<Refusal> refusals) {
    this.results = List.copyOf(results);
    this.refusals = List.copyOf(refusals);
    reference =
        Collections.min(
            results, Comparator.comparingInt(result -> BEST_FIRST.indexOf(result.accuracy())));
    for (Estimate estimate : reference.estimates()) {
      estimate.value().ifPresent(value -> referenceValues.put(estimate.key(), value));
    }
  }

  /** Returns the answers in the order asked for. There is at least one. */
  public List<Result> results() {
    return results;
  }

  /** Returns the methods that gave no answer. */
  public List<Refusal> refusals() {
    return refusals;
  }

  /** Returns the first exact answer, or else the first statistical one, or else the first. */
  public Result reference() {
    return reference;
  }

  /**
   * Returns (value - reference) / |reference|, or nothing if either has no value or the reference
   * is 0 or infinite.
   */
  public OptionalDouble relativeError(Estimate estimate) {
    Double truth = referenceValues.get(estimate.key());
    if (truth == null || truth == 0 || truth.isInfinite() || estimate.value().isEmpty()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of((estimate.value().getAsDouble() - truth) / Math.abs(truth));
  }

  /** Returns the mean size of a result's relative errors, if it has any. */
  public OptionalDouble meanRelativeError(Result result) {
    return errorSizes(result).average();
  }

  /** Returns the largest size of a result's relative errors, if it has any. */
  public OptionalDouble maxRelativeError(Result result) {
    return errorSizes(result).max();
  }

  private DoubleStream errorSizes(Result result) {
    return result.estimates().stream()
        .flatMapToDouble(estimate -> relativeError(estimate).stream())
        .map(Math::abs);
  }
}
