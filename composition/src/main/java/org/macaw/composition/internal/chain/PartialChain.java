package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.numerics.internal.longrun.LongRun;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The part of a chain that has been expanded so far, in any order, and the frontier of states that
 * it leads to. States are numbered as they are found, and have a row once they are expanded.
 */
public final class PartialChain {
  private static final int FRONTIER = -1;

  /** A position and its place in a list, besides the bytes and levels. */
  private static final int BYTES_PER_POSITION = 120;

  private final Walker walker;
  private final PackedStates store;
  private final StateSpace states;
  private final Observer observer;
  private final Observations observations;
  private final double[] values;
  private final double[] initial;
  private final List<Position> positions = new ArrayList<>();
  private final IntArrayList rowOf = new IntArrayList();
  private final IntArrayList stateOf = new IntArrayList();
  private final IntArrayList rowStarts = IntArrayList.of(0);
  private final IntArrayList targets = new IntArrayList();
  private final DoubleArrayList rates = new DoubleArrayList();
  private OptionalInt deadlock = OptionalInt.empty();

  /** Expands the states that the chain starts in, which become the first rows. */
  public PartialChain(Walker walker, List<Statistic> statistics, Start start) {
    this.walker = walker;
    store = new PackedStates(walker.rules());
    states = new StateSpace(walker.rules(), store);
    observer = new Observer(walker.rules(), statistics);
    observations = new Observations(statistics);
    values = new double[statistics.size()];
    initial = ChainGenerator.settle(states, start, walker.bursts());
    for (int state = 0; state < initial.length; state++) {
      list(states.packed(state));
    }
    for (int state = 0; state < initial.length; state++) {
      expand(state);
    }
  }

  /** Gives a state of the frontier its row. The states that it finds get the next numbers. */
  public void expand(int state) {
    Arrays.fill(values, 0);
    Outcomes outcomes =
        new Outcomes() {
          @Override
          public void reach(PackedState target, double rate) {
            if (rate > 0) {
              int number = states.adopt(store.intern(target), state);
              if (number == positions.size()) {
                list(target);
              }
              targets.add(number);
              rates.add(rate);
            }
          }

          @Override
          public void fire(int event, int firstClass, double rate) {
            observer.count(event, firstClass, rate, values);
          }
        };
    boolean moves =
        walker.expand(
            positions.get(state), outcomes, loaded -> observer.observe(loaded.cells(), values));
    if (!moves && deadlock.isEmpty()) {
      deadlock = OptionalInt.of(state);
    }
    rowOf.set(state, stateOf.size());
    stateOf.add(state);
    rowStarts.add(targets.size());
    observations.add(values);
  }

  private void list(PackedState state) {
    positions.add(walker.position(state));
    rowOf.add(FRONTIER);
  }

  /** Returns all the states found, those of the frontier too. */
  public StateSpace states() {
    return states;
  }

  /** Returns the number of expanded states. */
  public int rows() {
    return stateOf.size();
  }

  /** Tells whether the frontier is empty, so that nothing is cut off. */
  public boolean isWhole() {
    return rows() == positions.size();
  }

  public boolean isExpanded(int state) {
    return rowOf.getInt(state) != FRONTIER;
  }

  /** Tells whether any state of the model has a row here. */
  public boolean contains(Position position) {
    int state = store.find(position.packed());
    return state >= 0 && isExpanded(state);
  }

  public int stateOf(int row) {
    return stateOf.getInt(row);
  }

  public Position position(int state) {
    return positions.get(state);
  }

  /** Returns the probability of starting in each of the first rows. */
  public double[] initial() {
    return initial.clone();
  }

  /** Returns what each row adds to each statistic. */
  public Observations observations() {
    return observations;
  }

  /** Returns an expanded state in which nothing can happen, if there is one. */
  public OptionalInt deadlock() {
    return deadlock;
  }

  /** Returns the rates between the rows. Whatever leaves them goes to one further, open row. */
  public RateMatrix.Builder matrix() {
    RateMatrix.Builder matrix = new RateMatrix.Builder();
    for (int row = 0; row < rows(); row++) {
      for (int e = rowStarts.getInt(row); e < rowStarts.getInt(row + 1); e++) {
        int target = rowOf.getInt(targets.getInt(e));
        matrix.add(target == FRONTIER ? rows() : target, rates.getDouble(e));
      }
      matrix.endRow();
    }
    return matrix;
  }

  /** Returns the flow into each state, under a distribution over the rows. */
  public double[] inflows(double[] probabilities) {
    double[] flows = new double[positions.size()];
    for (int row = 0; row < rows(); row++) {
      for (int e = rowStarts.getInt(row); e < rowStarts.getInt(row + 1); e++) {
        flows[targets.getInt(e)] += probabilities[row] * rates.getDouble(e);
      }
    }
    return flows;
  }

  /** Estimates the memory that holding and solving this part takes. */
  public long bytes() {
    return 2 * states.bytes()
        + observations.bytes()
        + (BYTES_PER_POSITION + (long) Integer.BYTES * walker.dimensions()) * positions.size()
        + 2L * (Integer.BYTES + Double.BYTES) * targets.size()
        + LongRun.bytesNeeded(rows(), targets.size(), false);
  }
}
