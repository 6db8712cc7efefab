package org.macaw.composition.internal.path;

import org.macaw.composition.internal.rules.Changes;
import org.macaw.composition.internal.rules.Move;

/** Hears what happens on a sample path. */
public interface PathListener {
  /** Hears nothing. */
  PathListener DEAF = new PathListener() {};

  /** A move has been made. The state may be vanishing. */
  default void moved(Move move, Changes changes) {}

  /** Some time, more than none, passes in the present state. */
  default void elapse(double time) {}
}
