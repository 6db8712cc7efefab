package org.macaw.composition.internal.chain;

import org.macaw.composition.internal.state.Configuration;

/** The states that a chain starts in. They may be vanishing. */
public interface Start {
  /** The start that the model declares. */
  Start DECLARED =
      new Start() {
        @Override
        public int size() {
          return 1;
        }

        @Override
        public double probability(int index) {
          return 1;
        }

        @Override
        public void load(int index, Configuration into) {
          into.reset();
        }
      };

  int size();

  double probability(int index);

  void load(int index, Configuration into);

  /** Returns the probability that may be in the wrong states, as it is after a cut. */
  default double misplaced() {
    return 0;
  }
}
