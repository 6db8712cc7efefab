package org.macaw.numerics.internal.longrun;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.function.Function;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.ClosedClasses;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.Reachability;
import org.macaw.numerics.internal.matrix.StatePartition;
import org.macaw.numerics.internal.wide.Wide;
import org.macaw.numerics.internal.wide.WideVector;

/**
 * The share of time that a chain spends in each state in the long run: the stationary distribution
 * of each closed class, weighted by the probability of ending up in that class.
 */
public final class LongRun {
  private static final int TRANSIENT = 0;

  /** The vectors of an iteration, its history, and the search for wells. */
  private static final long WORKING_BYTES_PER_STATE = 120;

  /** Iteration resolves no probability far below this, so it cannot compare rarer ways out. */
  private static final double RAREST_ITERATED_EXIT = 1e-200;

  private final RateMatrix chain;
  private final StatePartition classes;
  private final Progress progress;
  private int iterations;
  private boolean eliminated;

  /**
   * A long-run distribution.
   *
   * @param probabilities one for each state
   * @param iterations the sweeps over the chain or its parts, 0 if it was solved directly
   * @param solver how it was found, in words for people
   */
  @SuppressWarnings("ArrayRecordComponent") // Millions of values, handed over and never compared.
  public record Solution(double[] probabilities, int iterations, String solver) {}

  private LongRun(RateMatrix chain, StatePartition classes, Progress progress) {
    this.chain = chain;
    this.classes = classes;
    this.progress = progress;
  }

  /**
   * Estimates the peak memory of building a matrix and iterating on it. Elimination may take more,
   * and is chosen only when that is free.
   *
   * @param fewRates whether there are under 65,536 distinct rates
   */
  public static long bytesNeeded(long states, long transitions, boolean fewRates) {
    // The matrix, its transpose, and room for the copy of a closed class or for coarser chains.
    long matrix = RateMatrix.bytesNeeded(states, transitions) * (fewRates ? 1 : 2);
    return 3 * matrix + WORKING_BYTES_PER_STATE * states;
  }

  /**
   * Solves a chain.
   *
   * @param initial the start distribution; states beyond its length have probability 0
   * @param measures the values wanted of a distribution, each to be right to 1e-8 of itself
   * @throws NumericalFailure if no method reaches that accuracy
   */
  public static Solution solve(
      RateMatrix chain,
      double[] initial,
      Function<double[], double[]> measures,
      Progress progress) {
    Preconditions.checkArgument(
        initial.length <= chain.states() && Arrays.stream(initial).sum() > 0,
        "the start must be a distribution over the chain's %s states",
        chain.states());
    RateMatrix inflows = chain.transposed();
    if (Reachability.isIrreducible(chain, inflows)) {
      StationaryDistribution whole = StationaryDistribution.of(chain, inflows, measures, progress);
      return new Solution(
          whole.probabilities().toDoubles(), whole.iterations(), solver(whole.iterations(), false));
    }
    LongRun run = new LongRun(chain, ClosedClasses.of(chain, initial), progress);
    double[] probabilities =
        run.classes.blocks() == 2 ? run.oneClass(measures) : run.severalClasses(initial);
    return new Solution(probabilities, run.iterations, solver(run.iterations, run.eliminated));
  }

  private double[] oneClass(Function<double[], double[]> measures) {
    int[] members = classes.members(1);

    Function<double[], double[]> spread =
        within -> {
          double[] whole = new double[chain.states()];
          for (int i = 0; i < members.length; i++) {
            whole[members[i]] = within[i];
          }
          return whole;
        };
    RateMatrix closed = rowsOf(members, placesInBlocks()).build();
    return spread.apply(stationary(closed, spread.andThen(measures)).probabilities().toDoubles());
  }

  /** The measures depend on all the parts at once, so each part is solved state by state. */
  private double[] severalClasses(double[] initial) {
    int[] placeOf = placesInBlocks();
    WideVector fates = fates(initial, placeOf);
    double[] probabilities = new double[chain.states()];
    for (int block = 1; block < classes.blocks(); block++) {
      int[] members = classes.members(block);
      WideVector within =
          members.length == 1
              ? WideVector.of(new double[] {1})
              : stationary(rowsOf(members, placeOf).build(), Function.identity()).probabilities();
      for (int i = 0; i < members.length; i++) {
        probabilities[members[i]] = fates.get(block).times(within.get(i)).toDouble();
      }
    }
    return probabilities;
  }

  /**
   * Returns the probability of ending up in each block. A chain that starts afresh whenever it
   * leaves the transient states is irreducible, and its flows into the classes are in proportion to
   * those probabilities.
   */
  private WideVector fates(double[] initial, int[] placeOf) {
    int[] members = classes.members(TRANSIENT);
    StationaryDistribution renewed =
        stationary(renewing(members, initial, placeOf), Function.identity());
    Wide restart = renewed.probabilities().get(members.length);
    if (renewed.iterations() > 0 && restart.toDouble() < RAREST_ITERATED_EXIT) {
      throw new NumericalFailure(
          NumericalFailure.Reason.NO_CONVERGENCE,
          "the chain leaves its transient states too rarely to tell where it ends up");
    }
    WideVector flows = new WideVector(classes.blocks());
    for (int state = 0; state < initial.length; state++) {
      if (classes.blockOf(state) > TRANSIENT) {
        flows.add(classes.blockOf(state), restart.times(Wide.of(initial[state])));
      }
    }
    for (int i = 0; i < members.length; i++) {
      for (int e = chain.rowStart(members[i]); e < chain.rowEnd(members[i]); e++) {
        int block = classes.blockOf(chain.target(e));
        if (block != TRANSIENT) {
          flows.add(block, renewed.probabilities().get(i).times(Wide.of(chain.rate(e))));
        }
      }
    }
    flows.normalizeFrom(0);
    return flows;
  }

  private RateMatrix renewing(int[] members, double[] initial, int[] placeOf) {
    RateMatrix.Builder builder = rowsOf(members, placeOf);
    for (int state = 0; state < initial.length; state++) {
      if (classes.blockOf(state) == TRANSIENT) {
        builder.add(placeOf[state], initial[state]);
      }
    }
    builder.endRow();
    return builder.build();
  }

  /** Copies the rows of one block. Whatever leaves it goes to one further state. */
  private RateMatrix.Builder rowsOf(int[] members, int[] placeOf) {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state : members) {
      for (int e = chain.rowStart(state); e < chain.rowEnd(state); e++) {
        int target = chain.target(e);
        boolean stays = classes.blockOf(target) == classes.blockOf(state);
        builder.add(stays ? placeOf[target] : members.length, chain.rate(e));
      }
      builder.endRow();
    }
    return builder;
  }

  private int[] placesInBlocks() {
    int[] placeOf = new int[chain.states()];
    int[] filled = new int[classes.blocks()];
    for (int state = 0; state < placeOf.length; state++) {
      if (classes.blockOf(state) != StatePartition.NONE) {
        placeOf[state] = filled[classes.blockOf(state)]++;
      }
    }
    return placeOf;
  }

  private StationaryDistribution stationary(
      RateMatrix irreducible, Function<double[], double[]> measures) {
    StationaryDistribution solved = StationaryDistribution.of(irreducible, measures, progress);
    iterations += solved.iterations();
    eliminated |= solved.iterations() == 0;
    return solved;
  }

  private static String solver(int iterations, boolean eliminated) {
    String iteration = "accelerated Gauss-Seidel iteration";
    if (iterations == 0) {
      return "state elimination";
    }
    return eliminated ? "state elimination, and " + iteration : iteration;
  }
}
