package org.macaw.mva.internal.equivalence;

import java.util.List;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.mva.internal.convolution.Lattice;
import org.macaw.mva.internal.network.Distribution;

/** The long run of a subnet in isolation, for every population vector that it can hold. */
interface Interior {
  /** Returns a flow or the busy servers of the subnet or an inner place, for each vector. */
  double[] work(Statistic statistic);

  /** Visits the joint distribution of some inner counts. The same values may come repeatedly. */
  void forEach(List<Expression.JobCount> counts, Visitor visitor);

  /** Returns the states of all the chains that it took. */
  long states();

  /** Returns the mean of an expression over inner counts, for each vector. */
  default double[] mean(Expression expression, Lattice lattice) {
    List<Expression.JobCount> counts = Distribution.countsIn(expression);
    double[] means = new double[lattice.size()];
    forEach(
        counts,
        values -> {
          double value = Expressions.evaluate(expression, leaf -> values[counts.indexOf(leaf)]);
          return (vector, probability) -> means[vector] += probability * value;
        });
    return means;
  }

  /** Receives one set of values of the counts. */
  interface Visitor {
    Chances at(int[] values);
  }

  /** Receives their probability, above 0, while the subnet holds a vector. */
  interface Chances {
    void add(int vector, double probability);
  }
}
