package org.macaw.automata.internal.model;

import org.macaw.automata.internal.expression.Expression;

/** When a transition fires. */
public sealed interface Timing {
  /** Returns the rate, the mean delay or the weight. */
  Expression amount();

  /** Returns the squared coefficient of variation of a delay. */
  default Expression scv() {
    return Expression.ONE;
  }

  /** Returns the rank among instantaneous transitions. */
  default Expression priority() {
    return Expression.ZERO;
  }

  /** After an exponential delay. */
  record Rate(Expression rate) implements Timing {
    @Override
    public Expression amount() {
      return rate;
    }
  }

  /** After a delay with a mean and a variability; at once, with weight 1, where the mean is 0. */
  record After(Expression mean, Expression scv, Expression priority) implements Timing {
    @Override
    public Expression amount() {
      return mean;
    }
  }

  /** At once, drawn by weight among the enabled transitions of the highest priority. */
  record Instant(Expression weight, Expression priority) implements Timing {
    @Override
    public Expression amount() {
      return weight;
    }
  }

  /**
   * With another member's event.
   *
   * @param multiplies whether the weight scales the sender's rate, instead of sharing it among the
   *     combinations of listeners
   */
  record Passive(Expression weight, boolean multiplies) implements Timing {
    @Override
    public Expression amount() {
      return weight;
    }
  }
}
