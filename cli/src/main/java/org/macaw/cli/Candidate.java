package org.macaw.cli;

import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Commentary;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.chain.SharedChains;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.method.TransientSolver;

/** A method to try, and the solver that runs it. */
record Candidate(Method method, Solver solver) {
  /** Finds the long run, with what the model's format has to say about it. */
  Result solve(Model model, Options options) {
    Commentary commentary = CheckedModel.of(model).commentary();
    commentary.requireLongRun();
    Result result = solver.solve(model, Interruption.heeded(options));
    return result.withNotes(commentary.notes(result));
  }

  /** Describes what the solver builds. */
  Explanation explain(Model model, Options options) {
    CheckedModel.of(model).commentary().requireLongRun();
    return solver.explain(model, Interruption.heeded(options));
  }

  /** Returns this candidate for one of many models that may differ only in their rates. */
  Candidate sharing(SharedChains chains) {
    return solver instanceof ExactSolver exact
        ? new Candidate(method, exact.sharing(chains))
        : this;
  }

  TransientResult solveTransient(Model model, TransientQuery query, Options options) {
    if (solver instanceof TransientSolver found) {
      return found.solveTransient(model, query, Interruption.heeded(options));
    }
    throw new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        "the method "
            + method
            + " finds only the long run; for measures at given times use exact, simulate or fes");
  }
}
