package org.macaw.numerics.internal.balance;

/**
 * The balance equations of a set of states with flows in from outside and leaks out of it, solved
 * without subtraction along a planned order (Grassmann, Taksar and Heyman 1985).
 *
 * <p>It costs one multiplication for each fill of the plan. It is exact if the plan eliminates
 * every state. Otherwise the core gets six Gauss-Seidel sweeps, and the caller's iteration does the
 * rest.
 */
public final class SparseBalance {
  /**
   * Each state leaks this share of its flow, and gets it back as of the last solution. That changes
   * no fixed point, and gives a closed set one solution, of the scale that it had.
   */
  private static final double ANCHOR = 1e-13;

  private static final int CORE_SWEEPS = 6;

  public final double[] rates;
  public final double[] leaks;
  public final double[] inflows;

  /** The last solution going in, and the new one coming out. */
  public final double[] masses;

  private final EliminationOrder plan;
  private final double[] pivots;

  public SparseBalance(EliminationOrder plan) {
    this.plan = plan;
    int states = plan.order.length;
    rates = new double[plan.entries];
    leaks = new double[states];
    inflows = new double[states];
    masses = new double[states];
    pivots = new double[states];
  }

  /** Solves with the flows set, given the rate at which each state is left. */
  public void solve(double[] exits) {
    for (int state = 0; state < masses.length; state++) {
      double anchor = ANCHOR * (exits[state] > 0 ? exits[state] : 1);
      leaks[state] += anchor;
      inflows[state] += anchor * masses[state];
    }
    int fill = 0;
    for (int place = 0; place < masses.length; place++) {
      int[] out = plan.outgoing[place];
      double pivot = leaks[plan.order[place]];
      for (int j = 1; j < out.length; j += 2) {
        pivot += rates[out[j]];
      }
      pivots[place] = 1 / pivot;
      if (place < plan.eliminated) {
        fill = eliminate(place, fill);
      }
    }
    for (int sweep = 0; sweep < CORE_SWEEPS && plan.eliminated < masses.length; sweep++) {
      for (int place = plan.eliminated; place < masses.length; place++) {
        balance(sweep % 2 == 0 ? place : masses.length - 1 - place + plan.eliminated);
      }
    }
    for (int place = plan.eliminated - 1; place >= 0; place--) {
      balance(place);
    }
  }

  private int eliminate(int place, int firstFill) {
    int state = plan.order[place];
    int[] out = plan.outgoing[place];
    int[] in = plan.incoming[place];
    int[] fills = plan.fills.elements();
    int fill = firstFill;
    for (int i = 0; i < in.length; i += 2) {
      double share = rates[in[i + 1]] * pivots[place];
      leaks[in[i]] += share * leaks[state];
      for (int j = 1; j < out.length; j += 2) {
        rates[fills[fill++]] += share * rates[out[j]];
      }
    }
    double passed = inflows[state] * pivots[place];
    for (int j = 0; j < out.length; j += 2) {
      inflows[out[j]] += passed * rates[out[j + 1]];
    }
    return fill;
  }

  private void balance(int place) {
    int[] in = plan.incoming[place];
    double inflow = inflows[plan.order[place]];
    for (int i = 0; i < in.length; i += 2) {
      inflow += masses[in[i]] * rates[in[i + 1]];
    }
    masses[plan.order[place]] = inflow * pivots[place];
  }
}
