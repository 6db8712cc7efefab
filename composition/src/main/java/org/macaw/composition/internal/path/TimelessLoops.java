package org.macaw.composition.internal.path;

import org.macaw.composition.internal.chain.Outcomes;
import org.macaw.composition.internal.chain.Successors;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;

/** Asks the chain's exploration whether a long burst of instantaneous moves can ever end. */
final class TimelessLoops {
  private TimelessLoops() {}

  /** Returns if the burst ends for certain, and otherwise fails as the exact method does. */
  static void check(Configuration configuration) {
    PackedState state = new PackedState();
    new StateCodec(configuration).pack(state);
    Successors successors = new Successors(configuration.rules());
    successors.load(state);
    successors.settle(
        new Outcomes() {
          @Override
          public void reach(PackedState tangible, double rate) {}

          @Override
          public void fire(int event, int firstClass, double rate) {}
        });
  }
}
