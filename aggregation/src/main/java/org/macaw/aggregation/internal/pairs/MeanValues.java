package org.macaw.aggregation.internal.pairs;

import org.ejml.data.DMatrixRMaj;
import org.macaw.numerics.internal.balance.DenseBalance;

/**
 * The system-level values that follow from a guess at the unknowns. The unknown {@code e(i, j)} is
 * the probability that client i is thinking when a service for client j starts. By Property 2 it
 * stands for the paper's {@code B(i, j) = (1 - e(i, j)) F(j) / F(i)}.
 */
final class MeanValues {
  private final Coefficients coefficients;
  private final int size;
  private final double[] thinkingAtStart;

  /** The throughput of one client of each class, and then the probability of an idle server. */
  private final double[] flows;

  /** Takes the unknowns row by row. */
  MeanValues(Coefficients coefficients, double[] thinkingAtStart) {
    this.coefficients = coefficients;
    this.size = coefficients.size();
    this.thinkingAtStart = thinkingAtStart;
    this.flows = solveFlows();
  }

  /**
   * Solves equations 1 and 21 for the throughputs. With the wait substituted they are linear, and
   * say that the arrivals of a client find the server idle, in its own service or in another's.
   */
  private double[] solveFlows() {
    DMatrixRMaj matrix = new DMatrixRMaj(size + 1, size + 1);
    for (int i = 0; i < size; i++) {
      double rate = coefficients.requestRate(i);
      for (int j = 0; j < size; j++) {
        matrix.set(
            i,
            j,
            -rate
                * coefficients.others(i, j)
                * thinkingAtStart(i, j)
                * coefficients.thinking(i, j));
      }
      matrix.add(i, i, 1 - rate * coefficients.thinkingInOwnService(i));
      matrix.set(i, size, -rate);
      matrix.set(size, i, coefficients.classes().get(i).members() * coefficients.serviceTime(i));
    }
    matrix.set(size, size, 1);
    double[] total = new double[size + 1];
    total[size] = 1;
    return DenseBalance.solve(matrix, total);
  }

  double thinkingAtStart(int i, int j) {
    return thinkingAtStart[i * size + j];
  }

  /** Returns the requests of one client in a unit of time. */
  double throughput(int i) {
    return flows[i];
  }

  /** Returns the probability of an idle server, which near saturation can come out just below 0. */
  double idle() {
    return flows[size];
  }

  /** Equations 28 and 29: the probability A that i arrives in a stage of a service for j. */
  double findsInService(int i, int j, int stage) {
    double starts = throughput(j) * thinkingAtStart(i, j);
    return coefficients.requestRate(i)
        * starts
        * coefficients.encounter(i, j).thinking()[stage]
        / throughput(i);
  }

  /** Equation 27: the probability that a client arrives in a stage of its own previous service. */
  double findsOwnService(int i, int stage) {
    return coefficients.requestRate(i) * coefficients.thinkingInOwnStages(i)[stage];
  }

  /** Equation 3: the probability B that i arrives while another client j is queued. */
  double findsQueued(int i, int j) {
    return (1 - thinkingAtStart(i, j)) * throughput(j) / throughput(i);
  }

  /** Returns the mean time from a request to the start of its service (equation 21). */
  double waitingTime(int i) {
    double wait = 0;
    for (int j = 0; j < size; j++) {
      double[] remaining = coefficients.remainingTimes(j);
      wait += coefficients.others(i, j) * findsQueued(i, j) * coefficients.serviceTime(j);
      for (int stage = 0; stage < remaining.length; stage++) {
        double found =
            coefficients.others(i, j) * findsInService(i, j, stage)
                + (i == j ? findsOwnService(i, stage) : 0);
        wait += found * remaining[stage];
      }
    }
    return wait;
  }

  /**
   * Returns the residual of equation 34 in {@code e(i, j)}: the services for j that start while i
   * is queued must match the arrivals of i that find j queued. Its terms are equations 30, 31, and
   * 32 with 33.
   */
  double imbalance(int i, int j) {
    double starts = thinkingAtStart(j, i);
    double holdingI =
        throughput(i)
            * (starts * coefficients.encounter(j, i).holderThinking()
                + (1 - starts) * coefficients.thinkingInOwnService(i));
    double holdingJ =
        throughput(j) * thinkingAtStart(i, j) * coefficients.encounter(i, j).holderQueued();
    double arrivals = coefficients.requestRate(i) * (holdingI + holdingJ + holdingUntagged(i, j));
    return 1 - thinkingAtStart(i, j) - arrivals / throughput(j);
  }

  /**
   * Equations 32 and 33: the probability that i thinks and j waits while a third client is served.
   */
  private double holdingUntagged(int i, int j) {
    double[] bothThinking = coefficients.bothThinking(i, j);
    double probability = 0;
    for (int k = 0; k < size; k++) {
      int untagged = coefficients.others(i, k) - (k == j ? 1 : 0);
      probability +=
          untagged
              * throughput(k)
              * thinkingAtStart(i, k)
              * (coefficients.thinking(i, k) - thinkingAtStart(j, k) * bothThinking[k]);
    }
    return probability;
  }
}
