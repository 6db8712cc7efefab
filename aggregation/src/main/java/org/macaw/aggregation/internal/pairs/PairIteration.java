package org.macaw.aggregation.internal.pairs;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.fixedpoint.FixedPoint;

/**
 * Solves the mean-value equations, in two rounds.
 *
 * <p>The first pools each client's equations and finds one {@code e(i)} for all its partners. That
 * system stays well conditioned as the server saturates. The second starts there and solves the
 * paper's equations pair by pair. Far beyond saturation those have no solution that could be
 * probabilities, and the pooled one stands, with a warning.
 *
 * <p>In the algorithm of section 5.4, {@link #guess()} is step (a), {@link #pairedStep} is step (b)
 * and {@link MeanValues} is step (d). {@link FixedPoint} does the relaxation (c) and the test (e).
 * It adapts the relaxation, since the paper's 0.5 can oscillate near saturation.
 */
final class PairIteration {
  private static final double TOLERANCE = 1e-11;
  private static final int MAX_ITERATIONS = 500;

  /** How far outside 0 to 1 the unknowns may lie before a root counts as spurious. */
  private static final double SLACK = 0.1;

  /** A smaller slope would magnify the directions that saturation leaves nearly free. */
  private static final double LEAST_SLOPE = 0.1;

  /**
   * Where the iteration ended.
   *
   * @param pooled whether only the pooled equations hold
   */
  record Outcome(MeanValues values, int iterations, boolean pooled) {}

  private final Coefficients coefficients;
  private final int size;
  private final FixedPoint fixedPoint;
  private int iterations;

  private PairIteration(Coefficients coefficients, Monitor monitor) {
    this.coefficients = coefficients;
    this.size = coefficients.size();
    this.fixedPoint =
        new FixedPoint("the equations of mac-pairs", TOLERANCE, MAX_ITERATIONS, monitor::progress);
  }

  /** Returns a solution, or throws {@link SolveException} if neither round finds one. */
  static Outcome solve(Coefficients coefficients, Monitor monitor) {
    PairIteration iteration = new PairIteration(coefficients, monitor);
    double[] guess = iteration.guess();
    Optional<double[]> pooled = iteration.root(iteration::pooledStep, guess).map(iteration::spread);
    Optional<double[]> paired =
        iteration.root(iteration::pairedStep, pooled.orElse(iteration.spread(guess)));
    double[] root =
        paired
            .or(() -> pooled)
            .orElseThrow(
                () ->
                    new SolveException(
                        SolveException.Reason.NO_CONVERGENCE,
                        "the equations of mac-pairs did not converge in "
                            + iteration.iterations
                            + " iterations; "
                            + Refusal.REMEDY));
    return new Outcome(new MeanValues(coefficients, root), iteration.iterations, paired.isEmpty());
  }

  private Optional<double[]> root(UnaryOperator<double[]> step, double[] start) {
    try {
      double[] root = Numerics.run(() -> fixedPoint.solve(step, start)).values();
      return Arrays.stream(root).allMatch(e -> e > -SLACK && e < 1 + SLACK)
          ? Optional.of(root)
          : Optional.empty();
    } catch (SolveException notReached) {
      return Optional.empty();
    }
  }

  /**
   * Starts from the limit of saturation, where the server is never idle and all clients have one
   * throughput. At light load that gives more than 1, and 1 is close.
   */
  private double[] guess() {
    return IntStream.range(0, size).mapToDouble(this::guess).toArray();
  }

  private double guess(int i) {
    double afterOwnService = 1 - coefficients.requestRate(i) * coefficients.thinkingInOwnService(i);
    double inOthers = IntStream.range(0, size).mapToDouble(j -> arrivals(i, j)).sum();
    return inOthers > afterOwnService ? afterOwnService / inOthers : 1;
  }

  private double[] spread(double[] pooled) {
    return IntStream.range(0, size * size).mapToDouble(pair -> pooled[pair / size]).toArray();
  }

  private double[] pooledStep(double[] pooled) {
    iterations++;
    MeanValues values = new MeanValues(coefficients, spread(pooled));
    double[] next = pooled.clone();
    for (int i = 0; i < size; i++) {
      double imbalance = 0;
      double starts = 0;
      double slope = 1;
      for (int j = 0; j < size; j++) {
        if (coefficients.others(i, j) > 0) {
          imbalance += coefficients.others(i, j) * values.throughput(j) * values.imbalance(i, j);
          starts += coefficients.others(i, j) * values.throughput(j);
          slope += arrivals(i, j);
        }
      }
      next[i] += starts == 0 ? 0 : imbalance / starts / slope;
    }
    return next;
  }

  private double[] pairedStep(double[] thinkingAtStart) {
    iterations++;
    MeanValues values = new MeanValues(coefficients, thinkingAtStart);
    double[] next = thinkingAtStart.clone();
    for (int i = 0; i < size; i++) {
      correctRow(values, i, next);
    }
    return next;
  }

  /**
   * Takes an approximate Newton step in one client's unknowns. Each of them lowers the imbalance of
   * all the others alike, which is what makes plain substitution oscillate. The Jacobian is thus
   * close to a diagonal plus a matrix of rank one, which the Sherman-Morrison formula inverts.
   */
  private void correctRow(MeanValues values, int i, double[] next) {
    double[] excess = new double[size];
    double[] slope = new double[size];
    double shared = 0;
    double weight = 1;
    for (int j = 0; j < size; j++) {
      excess[j] = coefficients.others(i, j) > 0 ? values.throughput(j) * values.imbalance(i, j) : 0;
      slope[j] =
          Math.max(
              1 - coefficients.requestRate(i) * coefficients.encounter(i, j).beforeReply(),
              LEAST_SLOPE);
      shared += arrivals(i, j) * excess[j] / slope[j];
      weight += arrivals(i, j) / slope[j];
    }
    for (int j = 0; j < size; j++) {
      if (coefficients.others(i, j) > 0) {
        next[i * size + j] += (excess[j] - shared / weight) / slope[j] / values.throughput(j);
      }
    }
  }

  /**
   * Sums, over the other members of j, the chance that a thinking i arrives during their service.
   */
  private double arrivals(int i, int j) {
    return coefficients.others(i, j) * coefficients.requestRate(i) * coefficients.thinking(i, j);
  }
}
