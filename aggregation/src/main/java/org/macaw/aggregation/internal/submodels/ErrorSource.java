package org.macaw.aggregation.internal.submodels;

/**
 * What the submodels cannot get right. Each is overdone for a moment, and all that it moves is
 * error.
 */
enum ErrorSource {
  /** A task and those that it calls take turns at a server that they share, and not by chance. */
  SHARED_SERVERS,
  /** Sends and holding times vary more, or less, than the chains can tell. */
  VARIABILITY
}
