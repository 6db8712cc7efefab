package org.macaw.aggregation.internal.estimate;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The relative error of each measure, as a weighted sum of signs that the approximation matters.
 * {@code benchmarks/run calibration --fit} reads the terms, and fits their weights to random
 * models.
 *
 * @param name of the formula, which is the same wherever the terms are
 * @param known the part that needs no fitting, such as the tolerance of an iteration
 */
public record ErrorEstimate(String name, IntToDoubleFunction known, List<Term> terms) {
  /** The name for an answer that only a cut or rounding keeps from being exact. */
  public static final String EXACT = "exact";

  /** One sign of error, with a size for each measure. */
  public record Term(String name, double weight, IntToDoubleFunction size) {}

  public double relativeError(int measure) {
    double error = known.applyAsDouble(measure);
    for (Term term : terms) {
      error += term.weight * term.size.applyAsDouble(measure);
    }
    return error;
  }
}
