package org.macaw.automata.internal.model;

import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;

/** What a method has to find. Measures are arithmetic over these. */
public sealed interface Statistic {
  /** The expected value of an expression over the state. A probability is the mean of 1 or 0. */
  record Mean(Expression of) implements Statistic {}

  /** The variance of an expression over the state. */
  record Variance(Expression of) implements Statistic {}

  /** The firings of an event in a unit of time. */
  record Rate(int event, ClassSelector selector) implements Statistic {}
}
