package org.macaw.cli;

import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Solver;
import org.macaw.composition.TransientSolver;

/** A method to try, and the solver that runs it. */
record Candidate(Method method, Solver solver) {
  TransientSolver transientSolver() {
    if (solver instanceof TransientSolver found) {
      return found;
    }
    throw new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        "the method "
            + method
            + " finds only the long run; for measures at given times use exact, simulate or fes");
  }
}
