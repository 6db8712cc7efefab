package org.macaw.formats.internal.lqn;

import java.util.ArrayList;
import java.util.List;

/** A processor with a core for every thread, on which a slice is a plain delay. */
final class FreeHost implements Host {
  private final List<String> running = new ArrayList<>();

  @Override
  public Passage run(Slice slice, Machine thread, State.Memory memory, State next) {
    State state = thread.state(slice.name() + "_run", memory, slice.origin());
    state.move("", "after " + slice.mean() + slice.spread(), next);
    running.add(thread.count(state));
    return new Passage(state, state);
  }

  @Override
  public String busy() {
    return Formulas.mean(running);
  }
}
