package org.macaw;

import java.util.List;
import java.util.function.Supplier;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.problem.SolveException.Reason;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;

/** Methods that do as a test tells them. */
final class Scripted {
  private Scripted() {}

  static Candidate refusing(Method method, Reason reason) {
    return scripted(
        method,
        () -> {
          throw new SolveException(reason, reason.name());
        });
  }

  static Result.Builder begin(Method method) {
    return Result.builder(method.toString(), Accuracy.APPROXIMATE);
  }

  static Candidate scripted(Method method, Supplier<Result> outcome) {
    return new Candidate(
        method,
        new Solver() {
          @Override
          public Result solve(Model model, Options options) {
            return outcome.get();
          }

          @Override
          public Explanation explain(Model model, Options options) {
            return new Explanation(List.of());
          }
        });
  }
}
