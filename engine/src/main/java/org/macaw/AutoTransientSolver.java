package org.macaw;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;

/** Takes the first of some methods that gives an answer. */
final class AutoTransientSolver {
  private AutoTransientSolver() {}

  static TransientResult solve(
      List<Candidate> candidates, Model model, TransientQuery query, Options options) {
    long began = System.nanoTime();
    List<Attempt.Refused> refusals = new ArrayList<>();
    for (Candidate candidate : candidates) {
      try {
        TransientResult result = candidate.solveTransient(model, query, options);
        String reason =
            refusals.isEmpty()
                ? "the chain is within reach"
                : refusals.stream().map(Attempt::shortfall).collect(Collectors.joining(", "));
        return result.chosenBecause(
            "auto chose " + candidate.method() + ": " + reason,
            Duration.ofNanos(System.nanoTime() - began));
      } catch (SolveException refusal) {
        refusals.add(new Attempt.Refused(candidate.method(), refusal));
        if (refusal.reason() == SolveException.Reason.UNSTABLE) {
          break;
        }
      } catch (ModelException | CancellationException e) {
        throw e;
      } catch (RuntimeException defect) {
        refusals.add(new Attempt.Refused(candidate.method(), Attempt.failure(defect)));
      }
    }
    throw Attempts.failure(refusals, refusals);
  }
}
