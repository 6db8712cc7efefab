package org.macaw.composition.internal.path;

import org.macaw.composition.internal.rules.Outcome;

/** Hears what happens on a sample path. */
public interface PathListener {
  /** Hears nothing. */
  PathListener NONE = new PathListener() {};

  /** A move has been made. The state may be vanishing. */
  default void moved(Outcome outcome) {}

  /** Some time, more than none, passes in the present state. */
  default void elapse(double time) {}
}
