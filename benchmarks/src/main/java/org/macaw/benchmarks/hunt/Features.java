package org.macaw.benchmarks.hunt;

import org.macaw.benchmarks.random.Draws;

/**
 * Decides which optional features each part of a model gets. Most models get few, since one that
 * differs in a single point from a shape that an approximation knows is the likeliest to fool it.
 */
final class Features {
  private final Draws draws;
  private final double density;
  private final boolean fixedDelays;

  Features(Draws draws) {
    this.draws = draws;
    density = draws.chance(0.15) ? 0 : draws.logUniform(0.04, 0.4);
    fixedDelays = draws.chance(0.15);
  }

  /** Draws whether a part gets one more feature. */
  boolean next() {
    return draws.chance(density);
  }

  /** Does the same for a feature that is twice as common. */
  boolean nextCommon() {
    return draws.chance(2 * density);
  }

  /** Draws an {@code scv} clause, which is empty for an exponential delay. */
  String variability(boolean mayBeFixed) {
    if (!nextCommon()) {
      return "";
    }
    if (mayBeFixed && fixedDelays && draws.chance(0.5)) {
      return " scv 0";
    }
    return " scv " + (draws.chance(0.5) ? draws.uniform(0.25, 0.9) : draws.logUniform(1.5, 9));
  }
}
