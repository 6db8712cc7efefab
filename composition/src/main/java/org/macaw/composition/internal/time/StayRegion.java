package org.macaw.composition.internal.time;

import java.util.function.IntFunction;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.state.PackedState;

/** The states through which a stay is followed: those up to some height. The defaults take all. */
public interface StayRegion {
  StayRegion WHOLE = new StayRegion() {};

  /** Returns the share of stays below which one way to begin is left out. */
  default double negligible() {
    return 0;
  }

  /** Returns how unlikely a state is, on some scale, given its local states by their ids. */
  default double height(PackedState state, IntFunction<LocalState> locals) {
    return 0;
  }

  /** Returns the greatest height to follow, given the greatest at which a stay begins. */
  default double ceiling(double highestBeginning) {
    return 0;
  }
}
