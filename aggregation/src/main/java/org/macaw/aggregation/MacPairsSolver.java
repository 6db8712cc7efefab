package org.macaw.aggregation;

import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.Solver;

/** The MAC/MVA approximation of Petriu and Woodside. */
public final class MacPairsSolver implements Solver {
  /** Creates the solver, which keeps no state. */
  public MacPairsSolver() {}

  @Override
  public Result solve(Model model, Options options) {
    throw new SolveException(SolveException.Reason.NOT_APPLICABLE, "mac-pairs is not available in this build; use exact");
  }

  /** Shows what the method builds for a model. */
  public Explanation explain(Model model, Options options) {
    throw new SolveException(SolveException.Reason.NOT_APPLICABLE, "mac-pairs is not available in this build; use exact");
  }
}
