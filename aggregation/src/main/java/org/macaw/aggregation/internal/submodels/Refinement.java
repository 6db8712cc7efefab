package org.macaw.aggregation.internal.submodels;

/**
 * A correction that the submodels add to a product form. None is exact, so its effect counts
 * towards the error.
 */
enum Refinement {
  /** Callers that come back at once, or not for a while. */
  RETURNS(0.48),
  /** Times that are not exponential. */
  SHAPES(0.92),
  /** Callers and callees that reach a shared server together, after a reply. */
  REPLIES(1.9),
  /**
   * Callers and callees that take turns at a shared server. Few random models show this strongly,
   * so its weight is the one fitted to all of them, and not to a half.
   */
  TURNS(0.82),
  /**
   * Callers that share several servers, and so gather at one. Few random models show this, and
   * where it is strong the correction goes half way or more, so it counts in full.
   */
  CROWDING(1),

  /** Requests that exclude each other. */
  INTERLOCK(1);

  /** The weight of its effect in the {@link SensitivityEstimate}. */
  final double weight;

  Refinement(double weight) {
    this.weight = weight;
  }
}
