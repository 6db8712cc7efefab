package org.macaw.numerics.internal.uniformisation;

/**
 * The future of a distribution that has found its final shape, and from now on only drains into the
 * absorbing states, if at all.
 */
final class QuasiStationaryTail {
  /** Below this a series keeps more digits than the closed form. */
  private static final double SMALL = 1e-3;

  private final double[] absorbed;
  private final double[] moving;
  private final double[] inflow;
  private final double decay;

  /**
   * Takes the probabilities of the absorbing and of the other states, the flow into each absorbing
   * state, and the rate at which that drains the others.
   */
  QuasiStationaryTail(double[] absorbed, double[] moving, double[] inflow, double decay) {
    this.absorbed = absorbed;
    this.moving = moving;
    this.inflow = inflow;
    this.decay = decay;
  }

  /** Returns the distribution a while later, or its average over that while. */
  double[] after(double time, boolean averaged) {
    double z = decay * time;
    double left = Math.exp(-z);
    double gone = -Math.expm1(-z);
    if (averaged) {
      left = z == 0 ? 1 : gone / z;
      gone = z < SMALL ? z * (1 / 2.0 - z * (1 / 6.0 - z / 24)) : 1 - left;
    }
    double[] distribution = new double[moving.length];
    for (int state = 0; state < moving.length; state++) {
      double gained = decay == 0 ? 0 : inflow[state] / decay * gone;
      distribution[state] = absorbed[state] + gained + left * moving[state];
    }
    return distribution;
  }
}
