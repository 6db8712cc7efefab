package org.macaw.composition.internal.method;

import org.macaw.automata.Model;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;

/** A method that finds the long-run measures of a model. */
public interface Solver {
  /**
   * Solves a model, or fails: it never returns a value that it did not reach.
   *
   * @throws org.macaw.automata.problem.ModelException if solving shows the model to be wrong
   * @throws org.macaw.automata.problem.SolveException if this method cannot solve it
   */
  Result solve(Model model, Options options);

  /** Describes what this method builds for a model. It fails as {@link #solve} does. */
  Explanation explain(Model model, Options options);
}
