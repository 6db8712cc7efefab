package org.macaw.composition.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.Reachability;

/**
 * The part of a chain in which a question is still open, and two absorbing states for its answers.
 * A path is lost once it leaves the open states for any that is not a goal.
 */
final class AbsorbingChain {
  static final int WON = 0;
  static final int LOST = 1;
  static final int FIRST_OPEN = 2;

  private final RateMatrix whole;

  /** The open states that the start reaches, in their order in the whole chain. */
  private final int[] members;

  private final int[] placeOf;
  private final double[] start;
  private final RateMatrix rates;

  /** Takes open states and goals that have none in common. */
  AbsorbingChain(RateMatrix whole, double[] initial, BitSet allowed, BitSet goal) {
    this.whole = whole;

    BitSet support = new BitSet();
    for (int state = 0; state < initial.length; state++) {
      support.set(state, initial[state] > 0 && allowed.get(state));
    }
    members = Reachability.from(whole, support, allowed).stream().toArray();
    placeOf = new int[whole.states()];
    Arrays.setAll(placeOf, state -> goal.get(state) ? WON : LOST);
    for (int i = 0; i < members.length; i++) {
      placeOf[members[i]] = FIRST_OPEN + i;
    }
    start = new double[FIRST_OPEN + members.length];
    for (int state = 0; state < initial.length; state++) {
      start[placeOf[state]] += initial[state];
    }
    RateMatrix.Builder builder = new RateMatrix.Builder();
    builder.endRow();
    builder.endRow();
    rates = withOpenRows(builder);
  }

  /** Returns the race in which a path is also lost once no goal is within its reach. */
  static AbsorbingChain towards(RateMatrix whole, double[] initial, BitSet hold, BitSet goal) {
    BitSet allowed = (BitSet) hold.clone();
    allowed.andNot(goal);
    AbsorbingChain race = new AbsorbingChain(whole, initial, allowed, goal);

    BitSet won = new BitSet();
    won.set(WON);
    BitSet hopeful = leadingTo(race.rates, won);
    if (hopeful.cardinality() == race.members.length + 1) {
      return race;
    }
    for (int i = 0; i < race.members.length; i++) {
      allowed.set(race.members[i], hopeful.get(FIRST_OPEN + i));
    }
    return new AbsorbingChain(whole, initial, allowed, goal);
  }

  /** Returns the states from which a path leads to any of some targets, these included. */
  static BitSet leadingTo(RateMatrix chain, BitSet targets) {
    return Reachability.from(chain.transposed(), targets);
  }

  private RateMatrix withOpenRows(RateMatrix.Builder builder) {
    for (int state : members) {
      for (int e = whole.rowStart(state); e < whole.rowEnd(state); e++) {
        builder.add(placeOf[whole.target(e)], whole.rate(e));
      }
      builder.endRow();
    }
    return builder.build();
  }

  RateMatrix rates() {
    return rates;
  }

  double[] start() {
    return start;
  }

  boolean isOpen() {
    return members.length > 0;
  }

  /** Tells whether any path is lost. */
  boolean canBeLost() {
    for (int e = 0; e < rates.transitions(); e++) {
      if (rates.target(e) == LOST) {
        return true;
      }
    }
    return start[LOST] > 0;
  }

  /** Returns the chain in which both answers lead back to the open part of the start. */
  RateMatrix renewing(double restartRate) {
    double mass = openMass(start);
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int answer = 0; answer < FIRST_OPEN; answer++) {
      for (int state = FIRST_OPEN; state < start.length; state++) {
        builder.add(state, restartRate * (start[state] / mass));
      }
      builder.endRow();
    }
    return withOpenRows(builder);
  }

  static double openMass(double[] distribution) {
    return Arrays.stream(distribution, FIRST_OPEN, distribution.length).sum();
  }

  /** Renumbers values from the whole chain's states to the race's. The answers get 0. */
  double[] narrow(double[] column) {
    double[] narrow = new double[start.length];
    for (int i = 0; i < members.length; i++) {
      narrow[FIRST_OPEN + i] = column[members[i]];
    }
    return narrow;
  }

  /** Renumbers the open states' values to the whole chain's. */
  double[] widen(double[] values) {
    double[] wide = new double[whole.states()];
    for (int i = 0; i < members.length; i++) {
      wide[members[i]] = values[FIRST_OPEN + i];
    }
    return wide;
  }
}
