package org.macaw.automata.internal.model;

/** The phases that stand for a delay with a given squared coefficient of variation. */
public final class Coxian {
  /** Keeps 1 / (1 / 3.0) and its like from rounding up to another phase. */
  private static final double ROUNDING = 1e-9;

  private Coxian() {}

  /** Returns the number of phases for a positive {@code scv}. */
  public static int phases(double scv) {
    return scv > 1 ? 2 : (int) Math.ceil((1 - ROUNDING) / scv);
  }

  /** Returns the rate of a phase, counted from 0, when the delay has mean 1. */
  public static double rate(double scv, int phase) {
    if (scv > 1) {
      return phase == 0 ? 2 : 1 / scv;
    }
    int phases = phases(scv);
    return phases - ending(scv, 0) * (phases - 1);
  }

  /** Returns the probability that the delay ends with a phase. */
  public static double ending(double scv, int phase) {
    int k = phases(scv);
    if (phase >= k - 1) {
      return 1;
    } else if (scv > 1) {
      return 1 - 1 / (2 * scv);
    } else if (phase > 0 || k * scv < 1 + ROUNDING) {
      return 0;
    }
    return (2 * scv * k + k - 2 - Math.sqrt((double) k * k + 4 - 4 * scv * k))
        / (2 * (scv + 1) * (k - 1));
  }
}
