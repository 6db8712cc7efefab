package org.macaw.composition.internal.chain;

import org.macaw.composition.internal.matrix.Rows;
import org.macaw.composition.internal.rules.Move;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Scope;

/** Writes down where the moves of a state lead, and what they fire. Each thread has its own. */
interface Recorder {
  /** Begins a state, with its row and its share of each statistic. */
  void begin(Rows rows, double[] values);

  /** Hears of the timed move whose outcomes follow, before it is made. */
  void follow(Move move);

  void reach(int target, double rate);

  void fire(int event, int firstClass, double rate);

  void end();

  /** Makes the recorder of an explorer that works in a scope. */
  interface Factory {
    Recorder of(Rules rules, Scope scope, Observer observer);
  }
}
