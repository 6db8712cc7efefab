package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.numerics.internal.matrix.RowBuffer;

/** What one thread finds out about a range of states, before any of it joins the chain. */
final class Batch {
  final Explorer explorer;
  final RowBuffer rows = new RowBuffer();
  final Observations observations;

  /** For each state that the explorer has set aside, the first that leads to it. */
  final IntArrayList parents = new IntArrayList();

  /** The first state with no move, or -1. */
  int deadlock;

  /** The state after the last that was expanded. A failure happened there. */
  int next;

  @Nullable RuntimeException failure;

  private final double[] values;

  Batch(Explorer explorer, List<Statistic> statistics) {
    this.explorer = explorer;
    observations = new Observations(statistics);
    values = new double[statistics.size()];
  }

  /** Expands a range of states, or as many as take the explorer's work past a limit. */
  void explore(int from, int to, double maxWork) {
    explorer.forgetDiscoveries();
    rows.restart(from);
    observations.clear();
    parents.clear();
    deadlock = -1;
    try {
      for (next = from; next < to && explorer.work() <= maxWork; next++) {
        expand(next);
      }
    } catch (RuleViolation | SolveException fault) {
      // Threads race, but the fault reported is that of the earliest state.
      failure = fault;
    }
  }

  private void expand(int state) {
    Arrays.fill(values, 0);
    if (!explorer.expand(state, rows, values) && deadlock < 0) {
      deadlock = state;
    }
    rows.endRow();
    observations.add(values);
    while (parents.size() < explorer.discovered()) {
      parents.add(state);
    }
  }
}
