package org.macaw;

import java.util.concurrent.atomic.AtomicLong;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;

/**
 * Stops a method that builds many chains once they have so many states in all, unless the options
 * set a limit of their own.
 */
record LimitedSolver(Solver solver, long mostStates) implements Solver {
  @Override
  public Result solve(Model model, Options options) {
    return solver.solve(model, options.maxStates().isPresent() ? options : limited(options));
  }

  @Override
  public Explanation explain(Model model, Options options) {
    return solver.explain(model, options);
  }

  private Options limited(Options options) {
    AtomicLong last = new AtomicLong();
    AtomicLong total = new AtomicLong();
    return options.withMonitor(
        (stage, done) -> {
          options.monitor().progress(stage, done);
          if (stage.equals("states")) {
            // The count starts again with each chain.
            long before = last.getAndSet(done);
            if (total.addAndGet(done >= before ? done - before : done) > mostStates) {
              throw new SolveException(
                  SolveException.Reason.LIMIT,
                  "its chains are too large to build quickly. Name the method, or set --max-states,"
                      + " to go on");
            }
          }
        });
  }
}
