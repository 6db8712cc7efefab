package org.macaw.composition.internal.chain;

import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.numerics.internal.matrix.RowBuffer;

/**
 * Finds the successors of stored states. Explorers only read their store, so several can work at
 * once. Each sets aside the states that the store lacks, and numbers them on from the store's size.
 */
interface Explorer {
  /**
   * Adds a state's transitions to the current row, and its share of each statistic to the values.
   * Tells whether it has any move.
   */
  boolean expand(int state, RowBuffer rows, double[] values);

  /** Returns how many states are set aside. */
  int discovered();

  /** Stores them, and writes down their numbers. No explorer may be at work. */
  void store(int[] numbers);

  void forgetDiscoveries();

  /** Returns the work done so far, in units of some tens of nanoseconds. */
  long work();

  /** Returns the working configuration. After a {@link RuleViolation} it is the state at fault. */
  Configuration configuration();
}
