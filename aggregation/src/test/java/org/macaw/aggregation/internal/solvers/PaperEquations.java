package org.macaw.aggregation.internal.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The equations as Petriu and Woodside print them, for clients that are all different, solved by
 * plain damped substitution. Times are means; a second phase of 0 selects the CMC equations.
 */
final class PaperEquations {
  private final int n;
  private final double[] lambda;
  private final double[] first;
  private final double[] second;
  private final double[] f;
  private final double[][] b;

  private PaperEquations(double[] think, double[] first, double[] second) {
    this.n = think.length;
    this.lambda = Arrays.stream(think).map(time -> 1 / time).toArray();
    this.first = first;
    this.second = second;
    double round = Arrays.stream(first).sum() + Arrays.stream(second).sum();
    this.f = Arrays.stream(think).map(time -> 1 / (time + round)).toArray();
    this.b = new double[n][n];
  }

  static double[] throughputs(double[] think, double[] first, double[] second) {
    PaperEquations equations = new PaperEquations(think, first, second);
    boolean earlyReply = Arrays.stream(second).anyMatch(time -> time > 0);
    for (int iteration = 0; iteration < 200_000; iteration++) {
      if (equations.step(earlyReply) < 1e-13) {
        return equations.f;
      }
    }
    throw new AssertionError("the oracle did not converge");
  }

  private double step(boolean earlyReply) {
    double[][] newB = new double[n][n];
    double[] newF = new double[n];
    for (int i = 0; i < n; i++) {
      double wait = ownPhase2(i) * second[i];
      for (int j = 0; j < n; j++) {
        if (j != i) {
          newB[i][j] = earlyReply ? equation34(i, j) : equation10(i, j);
          wait += (a1(i, j) + b[i][j]) * (first[j] + second[j]) + a2(i, j) * second[j]; // 2 and 21
        }
      }
      newF[i] = 1 / (1 / lambda[i] + wait + first[i]); // 1
    }
    double change = 0;
    for (int i = 0; i < n; i++) {
      change = Math.max(change, Math.abs(newF[i] / f[i] - 1));
      f[i] += 0.1 * (newF[i] - f[i]);
      for (int j = 0; j < n; j++) {
        change = Math.max(change, Math.abs(newB[i][j] - b[i][j]));
        b[i][j] += 0.1 * (newB[i][j] - b[i][j]);
      }
    }
    return change;
  }

  /** Returns 1 / (rate + mu2) times mu2, which is 1 where there is no second phase. */
  private double survives(double rate, int k) {
    return 1 / (1 + rate * second[k]);
  }

  /** Equation 27. */
  private double ownPhase2(int i) {
    return lambda[i] * second[i] * survives(lambda[i], i);
  }

  /** Equations 9 and 28. */
  private double a1(int i, int j) {
    return (f[j] / f[i] - b[i][j]) / (1 / first[j] / lambda[i] + 1);
  }

  /** Returns mu1 / (rate + mu2). */
  private double phaseRatio(double rate, int k) {
    return second[k] * survives(rate, k) / first[k];
  }

  /** Equation 29. */
  private double a2(int i, int j) {
    return phaseRatio(lambda[i], j) * a1(i, j);
  }

  /** Equations 20 and 32. */
  private double b1(int i, int j, int k) {
    return a1(i, k) - f[j] / lambda[j] / (f[k] * first[k]) * a1(i, k) * a1(j, k);
  }

  private double equation10(int i, int j) {
    return IntStream.range(0, n).filter(k -> k != i && k != j).mapToDouble(k -> b1(i, j, k)).sum();
  }

  private double equation34(int i, int j) {
    double both = lambda[i] + lambda[j];
    double sum =
        ownPhase2(i) * f[j] / f[i] * (b[j][i] + (1 + phaseRatio(both, i)) * a1(j, i)); // 30
    sum += lambda[j] * second[j] * survives(both, j) * a2(i, j); // 31
    for (int k = 0; k < n; k++) {
      if (k != i && k != j) {
        sum += b1(i, j, k) + a2(i, k) - phaseRatio(both, k) * (a1(i, k) - b1(i, j, k)); // 32 and 33
      }
    }
    return sum;
  }
}
