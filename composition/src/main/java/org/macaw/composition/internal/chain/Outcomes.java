package org.macaw.composition.internal.chain;

import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Firing;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.stepper.Move;

/** Hears where a state leads once all instantaneous steps are over. */
public interface Outcomes {
  /** The outcomes of a timed move follow. The configuration is still that before it. */
  default void follow(Move move) {}

  /** A tangible state is reached at a rate. The buffer is reused, and a state may come twice. */
  void reach(PackedState state, double rate);

  /** Tells whether to stop at a firing that has just been made. The state reached is then empty. */
  default boolean endsWith(Outcome outcome, Configuration after) {
    return false;
  }

  /** Tells whether {@link #watch} should see the firings with some outcome. */
  default boolean watches(Outcome outcome) {
    return false;
  }

  /** Sees a firing that has just been made. It must leave an equal configuration behind. */
  default void watch(Outcome outcome, Firing firing, double rate) {}

  /** An event fires at a rate, with a first argument of the given class or of none. */
  void fire(int event, int firstClass, double rate);
}
