package org.macaw.formats.internal.lqn.translate;

import java.util.List;
import org.macaw.automata.problem.Location;
import org.macaw.formats.internal.lqn.model.Quantity.Owner;

/** How threads get time on one processor. */
interface Host {
  /**
   * One use of the processor.
   *
   * @param name what its states are called after
   * @param mean an expression for the time it takes alone on a core
   * @param spread the clause for its coefficient of variation, after a blank, or nothing
   * @param task the task that runs it, with its priority
   */
  record Slice(
      String name, String mean, String spread, Owner task, double priority, Location origin) {}

  /** Adds the states of a slice to a thread. Returns the first, and those in which time passes. */
  Passage run(
      Slice slice, AutomatonWriter thread, GeneratedState.Memory memory, GeneratedState next);

  /** Returns a formula for the mean number of busy cores. */
  String busy();

  /** Writes the components that the processor needs beside the threads. */
  default void write(GeneratedSource script) {}

  /** The way of a thread through a slice. */
  record Passage(GeneratedState first, List<GeneratedState> lasting) {
    Passage(GeneratedState first, GeneratedState lasting) {
      this(first, List.of(lasting));
    }
  }
}
