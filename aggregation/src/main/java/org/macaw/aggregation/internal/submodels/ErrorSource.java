package org.macaw.aggregation.internal.submodels;

/**
 * An effect that the submodels do not capture. Each is exaggerated in turn, and the change in a
 * measure counts towards its estimated error.
 */
enum ErrorSource {
  /**
   * A task and those that it calls take turns at a server that they share, and not by chance. Its
   * effect counts in full: few random models show it strongly, and the fitted 0.38 falls far short
   * on those that do.
   */
  SHARED_SERVERS(1),
  /** Sends and holding times vary more, or less, than the chains can tell. */
  VARIABILITY(2.8);

  /** The weight of its effect in the {@link SensitivityEstimate}. */
  final double weight;

  ErrorSource(double weight) {
    this.weight = weight;
  }
}
