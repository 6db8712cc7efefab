package org.macaw.composition.internal.method;

import org.macaw.automata.Model;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;

/** A method that finds the measures of a model at given times. */
public interface TransientSolver {
  /**
   * Solves a model, or fails: it never returns a value that it did not reach.
   *
   * @throws org.macaw.automata.problem.ModelException if solving shows the model to be wrong, or a
   *     starting state is not valid in it
   * @throws org.macaw.automata.problem.SolveException if this method cannot solve it
   */
  TransientResult solveTransient(Model model, TransientQuery query, Options options);
}
