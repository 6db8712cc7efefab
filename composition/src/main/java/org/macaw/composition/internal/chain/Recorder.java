package org.macaw.composition.internal.chain;

import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.numerics.internal.matrix.RowBuffer;

/** Writes down where the moves of a state lead, and what they fire. Each thread has its own. */
interface Recorder {
  /** Begins a state, with its row and its share of each statistic. */
  void begin(RowBuffer rows, double[] values);

  /** Hears of the timed move whose outcomes follow, before it is made. */
  void follow(Move move);

  void reach(int target, double rate);

  void fire(int event, int firstClass, double rate);

  void end();

  /** Makes the recorder of an explorer that works in a configuration. */
  interface Factory {
    Recorder of(Configuration configuration, Observer observer);
  }
}
