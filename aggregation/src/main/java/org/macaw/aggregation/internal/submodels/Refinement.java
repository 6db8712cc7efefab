package org.macaw.aggregation.internal.submodels;

/**
 * A correction that the submodels add to a product form. None is exact, so a share of its effect
 * counts as error.
 */
enum Refinement {
  /** Callers that come back at once, or not for a while. */
  RETURNS(0.25),
  /** Times that are not exponential. */
  SHAPES(0.2),
  /** Requests that exclude each other. */
  INTERLOCK(0.65);

  /** The share of its effect that is taken as error, fitted to random models. */
  final double errorSource;

  Refinement(double errorSource) {
    this.errorSource = errorSource;
  }
}
