package org.macaw.automata.internal.model;

import org.macaw.automata.internal.expression.Expression;

/** When a transition fires. */
public sealed interface Timing {
  /** After an exponential delay. */
  record Rate(Expression rate) implements Timing {}

  /** After a delay with a mean and a variability; at once, with weight 1, where the mean is 0. */
  record After(Expression mean, Expression scv, Expression priority) implements Timing {}

  /** At once, drawn by weight among the enabled transitions of the highest priority. */
  record Instant(Expression weight, Expression priority) implements Timing {}

  /**
   * With another member's event.
   *
   * @param multiplies whether the weight scales the sender's rate, instead of sharing it among the
   *     combinations of listeners
   */
  record Passive(Expression weight, boolean multiplies) implements Timing {}
}
