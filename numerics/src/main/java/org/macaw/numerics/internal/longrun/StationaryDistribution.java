package org.macaw.numerics.internal.longrun;

import java.util.Optional;
import java.util.function.Function;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.wide.WideVector;

/**
 * The stationary distribution of an irreducible chain, by the method that suits the chain.
 *
 * @param iterations the sweeps it took, or 0 for elimination
 */
record StationaryDistribution(WideVector probabilities, int iterations) {
  /** Elimination of up to this many multiplications is over before iteration could save time. */
  private static final double SMALL_WORK = 1e8;

  /** A sweep takes about as long for a transition as elimination for so many multiplications. */
  private static final double WORK_PER_TRANSITION = 3;

  /** Iteration that converges in this many sweeps costs little more than planning to eliminate. */
  private static final int QUICK_SWEEPS = 400;

  /** What iteration gets before elimination is planned in earnest. */
  private static final int FIRST_SWEEPS = 800;

  /** What iteration gets before a chain that looks far too wide is planned all the same. */
  private static final int PATIENT_SWEEPS = 3000;

  /** A good order may beat the breadth-first one by about this factor. */
  private static final double GAIN_OF_ORDERING = 10;

  /** Several minutes of either method. */
  private static final double MAX_WORK = 1e12;

  private static final int MAX_SWEEPS = 50_000;

  /** So many rows are enough to guess the width of a chain. */
  private static final int SAMPLED_ROWS = 20_000;

  /** Eliminates a small or narrow chain, and iterates on any other. */
  static StationaryDistribution of(
      RateMatrix chain, Function<double[], double[]> measures, Progress progress) {
    return of(chain, chain.transposed(), measures, progress);
  }

  /** Solves a chain whose transpose is at hand. */
  static StationaryDistribution of(
      RateMatrix chain,
      RateMatrix inflows,
      Function<double[], double[]> measures,
      Progress progress) {
    double likelyWork = bandWork(chain) / GAIN_OF_ORDERING;
    double cheap = SMALL_WORK + QUICK_SWEEPS * sweepWork(chain);
    Optional<EliminationPlan> plan =
        likelyWork < cheap ? plan(chain, inflows, cheap, progress) : Optional.empty();
    if (plan.isPresent()) {
      return eliminate(chain, inflows, plan.get(), progress);
    }
    StationaryIteration iteration = new StationaryIteration(inflows, measures, progress);
    iteration.runUntil(likelyWork < MAX_WORK ? FIRST_SWEEPS : PATIENT_SWEEPS);
    if (iteration.outcome() != StationaryIteration.Outcome.ACCURATE) {
      plan = plan(chain, inflows, MAX_WORK, progress);
      iteration.runUntil(sweepsWorth(plan, chain));
    }
    if (iteration.outcome() == StationaryIteration.Outcome.ACCURATE) {
      return new StationaryDistribution(iteration.probabilities(), iteration.sweeps());
    }
    return eliminate(chain, inflows, plan.orElseThrow(() -> failure(chain, iteration)), progress);
  }

  /** Iteration goes on until it has cost as much as elimination would. */
  private static double sweepsWorth(Optional<EliminationPlan> plan, RateMatrix chain) {
    double work = plan.map(EliminationPlan::work).orElse(MAX_WORK);
    return Math.min(work / sweepWork(chain), MAX_SWEEPS);
  }

  private static StationaryDistribution eliminate(
      RateMatrix chain, RateMatrix inflows, EliminationPlan plan, Progress progress) {
    return new StationaryDistribution(
        GthElimination.solve(chain, inflows, plan.stages(), progress), 0);
  }

  private static Optional<EliminationPlan> plan(
      RateMatrix chain, RateMatrix inflows, double maxWork, Progress progress) {
    Runtime runtime = Runtime.getRuntime();
    if (chain.states() > 100_000
        && runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 2) {
      System.gc(); // Garbage would count as memory in use, and rule out a plan that fits.
    }
    long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    return MinimumDegree.plan(chain, inflows, maxWork, free, progress);
  }

  private static double sweepWork(RateMatrix chain) {
    return WORK_PER_TRANSITION * ((double) chain.transitions() + chain.states());
  }

  /**
   * Guesses the work of eliminating the states in their own order. Breadth-first numbering makes
   * the reach of the transitions forward the width of the chain.
   */
  private static double bandWork(RateMatrix chain) {
    // An odd stride is less likely to keep step with the structure of a chain.
    int stride = chain.states() / SAMPLED_ROWS | 1;
    double work = 0;
    for (int state = stride / 2; state < chain.states(); state += stride) {
      int reach = 0;
      for (int e = chain.rowStart(state); e < chain.rowEnd(state); e++) {
        // A last state that all others lead to adds only one to the width.
        if (chain.target(e) < chain.states() - 1) {
          reach = Math.max(reach, chain.target(e) - state);
        }
      }
      work += (double) stride * reach * reach;
    }
    return work;
  }

  private static NumericalFailure failure(RateMatrix chain, StationaryIteration iteration) {
    String cause =
        iteration.outcome() == StationaryIteration.Outcome.OUT_OF_RANGE
            ? "the long run depends on probabilities below "
                + GaussSeidel.RESOLVED
                + ", which iteration cannot resolve"
            : "the long run is not accurate after " + iteration.sweeps() + " iterations";
    return new NumericalFailure(
        NumericalFailure.Reason.NO_CONVERGENCE,
        cause + ", and its " + chain.states() + " states are too many to eliminate");
  }
}
