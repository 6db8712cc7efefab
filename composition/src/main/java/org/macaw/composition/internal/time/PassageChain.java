package org.macaw.composition.internal.time;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.chain.Outcomes;
import org.macaw.composition.internal.chain.StateTable;
import org.macaw.composition.internal.chain.Walker;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.numerics.internal.longrun.LongRun;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The chain of one time, from the states that it begins in until it ends. A path that leaves a
 * given region counts as ended too.
 */
final class PassageChain {
  private static final int STATES_BETWEEN_CHECKS = 4096;
  private static final double USABLE_MEMORY = 0.8;

  /** Says when the time ends, and what its states must remember. */
  interface Passage {
    /** Hears of the state whose moves come next. */
    default void leaves(Configuration tangible) {}

    /** Tells whether the time ends with a firing that has just been made. */
    boolean endsWith(Outcome outcome, Configuration after);

    /** Returns the state that stands for a tangible one, perhaps in a buffer that it reuses. */
    default PackedState simplified(PackedState tangible) {
      return tangible;
    }
  }

  private final String name;
  private final Walker walker;
  private final Passage passage;

  private final long mostStates;
  private final StateTable states = new StateTable();
  private final DoubleArrayList weights = DoubleArrayList.of(0);
  private final RateMatrix.Builder rates = new RateMatrix.Builder();

  /** The rate at which each state leaves the region. */
  private final DoubleArrayList escapes = DoubleArrayList.of(0);

  PassageChain(String name, Walker walker, Passage passage, long mostStates) {
    this.name = name;
    this.walker = walker;
    this.passage = passage;

    this.mostStates = Math.min(mostStates, StateTable.CAPACITY);
    states.intern(new PackedState());
  }

  /** Lets the time begin with some weight in a state, which may be vanishing. */
  void begin(PackedState state, double weight) {
    walker.settle(
        state,
        new Targets() {
          @Override
          public void reach(PackedState target, double probability) {
            int number =
                target.length() == 0 ? PhaseType.ENDED : states.intern(passage.simplified(target));
            weights.size(states.size());
            weights.elements()[number] += weight * probability;
          }
        });
  }

  /** Returns the greatest height among the states so far. */
  double highest(ToDoubleFunction<PackedState> height) {
    PackedState packed = new PackedState();
    double highest = 0;
    for (int state = PhaseType.ENDED + 1; state < states.size(); state++) {
      states.load(state, packed);
      highest = Math.max(highest, height.applyAsDouble(packed));
    }
    return highest;
  }

  /** Explores all that the beginnings lead to within a region. */
  RateMatrix explore(Predicate<PackedState> region) {
    Outcomes row =
        new Targets() {
          @Override
          public void reach(PackedState target, double rate) {
            int number = states.find(target);
            if (number < 0 && rate > 0) {
              PackedState simple = passage.simplified(target);
              number = states.find(simple);
              if (number < 0 && region.test(simple)) {
                number = states.intern(simple);
              } else if (number < 0) {
                escapes.elements()[escapes.size() - 1] += rate;
              }
            }
            rates.add(Math.max(number, PhaseType.ENDED), rate);
          }
        };
    rates.endRow();
    PackedState from = new PackedState();
    for (int state = PhaseType.ENDED + 1; state < states.size(); state++) {
      checkSize(state);
      escapes.add(0);
      states.load(state, from);
      walker.expand(from, row, passage::leaves);
      rates.endRow();
    }
    return rates.build();
  }

  /** Returns the weight of beginning in each of the first states. */
  double[] weights() {
    return weights.toDoubleArray();
  }

  /** Returns the rate at which each state leaves the region. */
  double[] escapes() {
    return escapes.toDoubleArray();
  }

  private void checkSize(int expanded) {
    long memory = (long) (USABLE_MEMORY * Runtime.getRuntime().maxMemory());
    boolean full =
        expanded % STATES_BETWEEN_CHECKS == 0
            && states.bytes() + 2 * LongRun.bytesNeeded(states.size(), rates.transitions(), false)
                > memory;
    if (full || states.size() > mostStates) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "the Markov chain of "
              + name
              + (full
                  ? " does not fit in " + (memory >> 20) + " MB of memory"
                  : " has more than the " + mostStates + " states allowed")
              + ": stopped at "
              + states.size()
              + " states. Make the model smaller, or use the method mac or simulate");
    }
  }

  private abstract class Targets implements Outcomes {
    @Override
    public boolean endsWith(Outcome outcome, Configuration after) {
      return passage.endsWith(outcome, after);
    }

    @Override
    public void fire(int event, int firstClass, double rate) {}
  }
}
