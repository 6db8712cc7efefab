package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.List;

/** A processor with a core for every thread, on which a slice is a plain delay. */
final class InfiniteHost implements Host {
  private final List<String> running = new ArrayList<>();

  @Override
  public Passage run(
      Slice slice, AutomatonWriter thread, GeneratedState.Memory memory, GeneratedState next) {
    GeneratedState state = thread.state(slice.name() + "_run", memory, slice.origin());
    state.move("", "after " + slice.mean() + slice.spread(), next);
    running.add(thread.count(state));
    return new Passage(state, state);
  }

  @Override
  public String busy() {
    return FormulaText.mean(running);
  }
}
