package org.macaw.composition.internal.chain;

import java.util.List;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.state.PackedState;

/** Numbers the tangible states of a model, in a form that suits it. */
interface StateStore {
  int size();

  /** Returns the memory in use, with room for the next growth. */
  long bytes();

  /** Frees the index, after which states can only be loaded. */
  void seal();

  /** Returns the number of a state, which is {@link #size} before the call if it is new. */
  int intern(PackedState state);

  void load(int state, PackedState into);

  /** Returns an explorer for one thread. */
  Explorer explorer(List<Statistic> statistics, BurstLimit limit);
}
