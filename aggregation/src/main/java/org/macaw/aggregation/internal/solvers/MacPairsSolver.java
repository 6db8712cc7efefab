package org.macaw.aggregation.internal.solvers;

import org.macaw.aggregation.internal.pairs.PairAnalysis;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.internal.method.Solver;

/**
 * Approximates clients that share one server behind a FIFO queue, by the MAC/MVA method of Petriu
 * and Woodside, <i>Approximate Mean Value Analysis based on Markov Chain Aggregation by
 * Composition</i>. {@link PairAnalysis} has its steps (a) to (f).
 *
 * <p>Each pair of clients is composed with the queue and the server, and the result is partitioned
 * by what the server holds. The partitions' balance equations give the probabilities that an
 * arrival finds the other client queued or in service, and those give waits and throughputs. The
 * server may have any stages, branches and loops, and may reply early; a client thinks for one
 * exponential time. With one or two clients the answer is exact.
 *
 * <p>For c classes an iteration costs O(c³), however many members they have. It stops when no
 * probability would change by more than 1e-11, and fails if 500 iterations do not get there. There
 * is no estimate of the approximation's error.
 */
public final class MacPairsSolver implements Solver {

  /**
   * {@inheritDoc}
   *
   * <p>A measure that needs the joint distribution of several members has no value, and a warning
   * names it.
   */
  @Override
  public Result solve(Model model, Options options) {
    Result.Builder result = Result.builder("mac-pairs", Accuracy.APPROXIMATE);
    new PairAnalysis(PlainStatistics.of(CheckedModel.of(model), "mac-pairs"), options)
        .report(result);
    return result.build();
  }

  /**
   * Solves a model, and shows a submodel, its partitions, their equations and the arrival-instant
   * probabilities. It fails as {@link #solve} does.
   */
  @Override
  public Explanation explain(Model model, Options options) {
    return new PairAnalysis(PlainStatistics.of(CheckedModel.of(model), "mac-pairs"), options)
        .explain();
  }
}
