package org.macaw.aggregation.internal.solvers;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.local.SharedViews;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.PlainStatistics;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.method.TransientSolver;

/**
 * Markov chain aggregation by composition for any model, after Petriu and Woodside's "Approximate
 * mean value analysis based on Markov chain aggregation by composition".
 *
 * <p>Each class gets a view in which one member is tagged and the others are only counted. The
 * views exchange the probabilities of the hidden members' classes, until the change still to come
 * is below 0.002 times the precision (but within 1e-9 to 1e-4). Finer views follow until the
 * estimated error meets the precision or they exceed their {@link
 * org.macaw.aggregation.internal.levels.Budget}. Views keep every server, so their cost is
 * polynomial in the members and the classes, and exponential in the servers. A model with no
 * classes to hide is solved as its whole chain if that is small.
 *
 * <p>A model of many parts is solved by the local views of {@link
 * org.macaw.aggregation.internal.local.LocalApproximation}, whose cost is linear in the parts.
 * Those also give the measures at given times.
 *
 * <p>Where servers call other servers and the views would be too large, each server gets a small
 * chain of its own instead, and these are iterated until their flows agree to 0.1%.
 */
public final class MacSolver implements Solver, TransientSolver {
  private final boolean afterExact;
  private final @Nullable SharedViews shared;

  /** Makes the solver that tries all that may give an answer. */
  public MacSolver() {
    this(false, null);
  }

  private MacSolver(boolean afterExact, @Nullable SharedViews shared) {
    this.shared = shared;
    this.afterExact = afterExact;
  }

  /**
   * Returns the solver for a model whose chain has proved too large, and which can still be
   * simulated. It does not try the chain again, and soon gives up on large views.
   */
  public static MacSolver afterExact() {
    return new MacSolver(true, null);
  }

  /** Returns this solver for one of many models that may differ only in their rates. */
  public MacSolver sharing(SharedViews views) {
    return new MacSolver(afterExact, views);
  }

  @Override
  public TransientResult solveTransient(Model model, TransientQuery query, Options options) {
    return MacTransient.solve(CheckedModel.of(model), query, options);
  }

  @Override
  public Result solve(Model model, Options options) {
    long began = System.nanoTime();
    return outcome(model, options)
        .result()
        .withElapsed(Duration.ofNanos(System.nanoTime() - began));
  }

  @Override
  public Explanation explain(Model model, Options options) {
    return outcome(model, options).explanation().get();
  }

  /** Solves a model, and keeps the terms of the estimated error. */
  public ExplainedResult outcome(Model model, Options options) {
    return Strategy.solve(
        PlainStatistics.withTimes(NetworkLowering.withLongRun(CheckedModel.of(model)), "mac"),
        options,
        afterExact,
        shared);
  }
}
