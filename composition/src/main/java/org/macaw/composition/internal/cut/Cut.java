package org.macaw.composition.internal.cut;

import com.google.common.primitives.Doubles;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.chain.PartialChain;
import org.macaw.composition.internal.chain.Position;
import org.macaw.composition.internal.chain.Start;
import org.macaw.composition.internal.chain.Walker;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * A finite part of a chain that doubles in each round, towards where the probability is. The last
 * solution tells how fast each level's probability falls, and the likeliest states by that measure
 * are expanded first. So each level gets the room that it needs, and the cut is a simplex.
 */
final class Cut {
  private static final int FIRST_ROWS = 256;
  private static final double USABLE_MEMORY = 0.8;

  /** Solving costs about this much work for a transition, and so much more in each sweep. */
  private static final double SOLVING_WORK = 12;

  private static final double SWEEP_WORK = 0.03;

  /** A level that the cut has to reach is priced as if its probability were e to minus this. */
  private static final double COST_OF_REQUIRED = 16;

  private static final double SPARE_ROOM = 1.2;

  final Walker walker;
  final PartialChain chain;

  /** For each level, the first row in which it is highest. */
  private final IntArrayList summits = new IntArrayList();

  private final IntArrayList required = new IntArrayList();
  private double[] slopes = {};
  private int[] modes = {};

  /** The least cost on the frontier. */
  private double reach;

  private double workBeforeRound;
  private double workOfRound;

  private record Candidate(int state, double cost) {}

  Cut(Walker walker, List<Statistic> statistics, Start start) {
    this.walker = walker;
    chain = new PartialChain(walker, statistics, start);
    for (int row = 0; row < chain.rows(); row++) {
      noteHeights(row);
    }
    expand(new double[chain.states().size()], Math.max(FIRST_ROWS, 2 * chain.rows()));
  }

  /** Returns a number from which on all levels are 0 throughout the cut. */
  int dimensions() {
    return summits.size();
  }

  /** Returns the state of the cut in which a level is highest. */
  Position summit(int dimension) {
    return chain.position(chain.stateOf(summits.getInt(dimension)));
  }

  int height(int dimension) {
    return summit(dimension).level(dimension);
  }

  /** Returns the level that is highest of all. */
  int tallest() {
    return IntStream.range(0, dimensions())
        .boxed()
        .max(Comparator.comparingInt(this::height))
        .orElse(0);
  }

  /** Asks that the cut grow to a height in one level, and tells whether it is there already. */
  boolean require(int dimension, int height) {
    required.set(dimension, Math.max(required.getInt(dimension), height));
    return height(dimension) >= height;
  }

  /** Tells whether the cut holds, with room to spare, the states that have some levels. */
  boolean holds(int[] levels) {
    return SPARE_ROOM * cost(levels) < reach;
  }

  /** Guesses minus the logarithm of the probability of some levels. */
  double cost(int[] levels) {
    return cost(levels.length, d -> levels[d]);
  }

  /** Returns the least cost of a state beyond the cut. */
  double reach() {
    return reach;
  }

  /** Counts the work of solving the cut, which ends a round. */
  void solved(RateMatrix rates, int sweeps) {
    walker.charge(rates.transitions() * (SOLVING_WORK + SWEEP_WORK * sweeps));
    workOfRound = walker.work() - workBeforeRound;
  }

  /**
   * Doubles the cut.
   *
   * @param probabilities how much each row matters; they sum to 1
   * @throws SolveException if that would take too much work or memory
   */
  void grow(double[] probabilities) {
    if (!walker.affords(2 * workOfRound)) {
      throw Walker.tooSlow(chain.rows());
    }
    long memory = (long) (USABLE_MEMORY * Runtime.getRuntime().maxMemory());
    if (2 * chain.bytes() > memory) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "a cut of the Markov chain that holds nearly all its probability does not fit in "
              + (memory >> 20)
              + " MB of memory: stopped at "
              + chain.rows()
              + " states"
              + (dimensions() == 0 ? "" : ". What grows most is " + walker.name(tallest()))
              + ". Lower the load, give Java more memory (-Xmx), or use the method simulate");
    }
    workBeforeRound = walker.work();
    fitSlopes(probabilities);
    expand(chain.inflows(probabilities), 2 * chain.rows());
  }

  private void fitSlopes(double[] probabilities) {
    double[][] marginals = new double[dimensions()][];
    Arrays.setAll(marginals, d -> new double[height(d) + 1]);
    for (int row = 0; row < chain.rows(); row++) {
      Position position = chain.position(chain.stateOf(row));
      for (int d = 0; d < marginals.length; d++) {
        marginals[d][position.level(d)] += probabilities[row];
      }
    }
    slopes = new double[marginals.length];
    modes = new int[marginals.length];
    for (int d = 0; d < marginals.length; d++) {
      double[] marginal = marginals[d];
      int top = marginal.length - 1;
      modes[d] = Doubles.indexOf(marginal, Doubles.max(marginal));
      double fall = Math.log(marginal[modes[d]] / Math.max(marginal[top], Double.MIN_NORMAL));
      slopes[d] = (1 + fall) / Math.max(top - modes[d], 1 + top / 4.0);
      if (top < required.getInt(d)) {
        slopes[d] = Math.min(slopes[d], COST_OF_REQUIRED / required.getInt(d));
      }
    }
  }

  /** A state that much flows into comes early, whatever the slopes say of it. */
  private void expand(double[] inflows, int rows) {
    PriorityQueue<Candidate> frontier =
        new PriorityQueue<>(
            Comparator.comparingDouble(Candidate::cost).thenComparingInt(Candidate::state));
    double flow = Math.max(Arrays.stream(inflows).sum(), Double.MIN_NORMAL);
    for (int state = 0; state < inflows.length; state++) {
      if (!chain.isExpanded(state)) {
        frontier.add(new Candidate(state, Math.min(cost(state), -Math.log(inflows[state] / flow))));
      }
    }
    while (chain.rows() < rows && !frontier.isEmpty()) {
      int known = chain.states().size();
      chain.expand(frontier.remove().state());
      noteHeights(chain.rows() - 1);
      for (int state = known; state < chain.states().size(); state++) {
        frontier.add(new Candidate(state, cost(state)));
      }
    }
    reach =
        frontier.stream().mapToDouble(next -> cost(next.state())).min().orElse(Double.MAX_VALUE);
  }

  /** Guesses minus the logarithm of the probability of a state's levels. */
  double cost(int state) {
    Position position = chain.position(state);
    return cost(position.dimensions(), position::level);
  }

  private double cost(int dimensions, IntUnaryOperator levels) {
    double cost = 0;
    for (int d = 0; d < dimensions; d++) {
      int level = levels.applyAsInt(d);
      cost += d < slopes.length ? slopes[d] * Math.max(0, level - modes[d]) : level;
    }
    return cost;
  }

  private void noteHeights(int row) {
    Position position = chain.position(chain.stateOf(row));
    for (int d = 0; d < position.dimensions(); d++) {
      if (d == summits.size()) {
        summits.add(row);
        required.add(0);
      } else if (position.level(d) > height(d)) {
        summits.set(d, row);
      }
    }
  }

  /** Says for people where the chain was cut. */
  String describe() {
    return "The Markov chain has no end, so it was cut at "
        + chain.rows()
        + " states, where "
        + walker.name(tallest())
        + " reaches "
        + height(tallest())
        + ". The errors cover what lies beyond.";
  }
}
