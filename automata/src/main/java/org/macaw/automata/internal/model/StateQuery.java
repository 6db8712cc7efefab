package org.macaw.automata.internal.model;

import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.problem.Location;

/**
 * A statistic that has a value in every state, as a step of a {@link Statistic.Nested} one. The
 * other statistics serve as steps too, with each state in place of the start.
 */
public sealed interface StateQuery extends Statistic.Path {
  /**
   * The probability that {@code goal} is true after the next transition.
   *
   * @param totalRate the rate of all transitions, even those that change nothing
   */
  record Next(Expression goal, Expression totalRate) implements StateQuery {}

  /** The expected reward earned over all time, which may be infinite. */
  record Total(Reward reward) implements StateQuery {}

  /**
   * Whether a value that was computed stands in a relation to a number.
   *
   * @param qualitative whether the graph of the chain decides that, as for a probability of 0 or 1
   */
  record Bound(Expression value, BinaryOperation relation, double limit, boolean qualitative)
      implements StateQuery {}

  /** One number for the values in all the reachable states that meet a condition. */
  record Filter(Reduction reduction, Expression value, Expression states, Location location)
      implements StateQuery {}

  /** The ways to reduce values. The last two give a condition on the state instead. */
  enum Reduction {
    MIN,
    MAX,
    COUNT,
    SUM,
    AVG,
    /** The value in the state whose variables come first in lexicographic order. */
    FIRST,
    FORALL,
    EXISTS,
    /** The value in the only state. */
    STATE,
    ARGMIN,
    ARGMAX;

    public boolean marksStates() {
      return this == ARGMIN || this == ARGMAX;
    }
  }
}
