package org.macaw.mva.internal.solvers;

import org.macaw.automata.Model;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.AggregationCheck;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.method.TransientSolver;
import org.macaw.mva.internal.equivalence.Criteria;
import org.macaw.mva.internal.equivalence.Networks;
import org.macaw.mva.internal.equivalence.Reduction;
import org.macaw.mva.internal.equivalence.ReductionExplainer;
import org.macaw.mva.internal.equivalence.Variability;
import org.macaw.mva.internal.network.Demands;

/**
 * Replaces each subnet of a queueing network by a flow-equivalent server, from the inside out,
 * solves the reduced network, and disaggregates to every inner station. A server's rates are the
 * throughputs of its subnet in isolation, for each population vector.
 *
 * <p>A subnet with product form costs one convolution, and any other a Markov chain for each
 * population vector; the reduced network costs one of either. The reduction does not iterate, and
 * each chain is solved to the tolerance of {@link ExactSolver}.
 *
 * <p>The long run is exact if the whole network has product form (Chandy, Herzog and Woo, 1975).
 * Otherwise, and at given times, the answer is approximate, with a warning where it may be far off.
 */
public final class FesSolver implements Solver, TransientSolver {
  private static final String NAME = "fes";
  private static final String REDUCED = "the reduced network";

  @Override
  public Result solve(Model model, Options options) {
    boolean exact = Networks.fault(Demands.networkOf(model)).isEmpty();
    Result.Builder result = Result.builder(NAME, exact ? Accuracy.EXACT : Accuracy.APPROXIMATE);
    Reduction reduction = Reduction.of(model, options);
    long states =
        reduction.states()
            + Networks.within(REDUCED, () -> new Variability(reduction, options).solve(result));
    return (states > 0 ? result.states(states) : result).build();
  }

  /**
   * Follows the chain of the reduced network, as in "Exploiting Flow Equivalent Server in Transient
   * Analysis". The result has that paper's verdict on each outermost subnet, and warns of those
   * that are unsafe. The network must be closed.
   */
  @Override
  public TransientResult solveTransient(Model model, TransientQuery query, Options options) {
    TransientResult.Builder result = TransientResult.builder(NAME, Accuracy.APPROXIMATE);
    Reduction reduction =
        query
            .before()
            .map(before -> Reduction.after(before, model, options))
            .orElseGet(() -> Reduction.of(model, options));
    for (Criteria criteria : Criteria.of(reduction, options)) {
      AggregationCheck check = criteria.check();
      result.add(check);
      if (check.verdict() == AggregationCheck.Verdict.UNSAFE) {
        result.warn(
            check + ". The values may be far off; check them with the method exact or simulate");
      }
    }
    TransientQuery reduced =
        reduction
            .before()
            .map(before -> query.fromSteady(Networks.lower(before.reduced())))
            .orElse(query);
    TransientResult found =
        Networks.within(
            REDUCED,
            () ->
                new ExactSolver()
                    .solveTransient(Networks.lower(reduction.reduced()), reduced, options));
    found.moments().forEach(result::add);
    found.warnings().forEach(result::warn);
    return result.states(reduction.states() + found.states().orElse(0)).build();
  }

  /**
   * Shows the flow-equivalent rates and the reduced routes; for a closed network also ρ, and, if
   * its whole chain is small, the rates that would be exact at some times.
   */
  @Override
  public Explanation explain(Model model, Options options) {
    return ReductionExplainer.explain(Reduction.of(model, options), options);
  }
}
