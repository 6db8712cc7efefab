package org.macaw.aggregation.internal.stays;

import java.util.BitSet;

/** The part of one solved view in which a stay is under way. */
public interface StayGraph {
  /** The target of a flow that ends the stay. */
  int END = -1;

  /** Hears of flows into nodes. */
  interface Sink {
    void add(int target, double flow);
  }

  BitSet nodes();

  boolean isVanishing(int node);

  /** Reports the long-run rates at which stays begin, those of no length among them. */
  void begin(Sink sink);

  /** Reports the rates out of a node, which are probabilities if it is vanishing. */
  void leave(int node, Sink sink);
}
