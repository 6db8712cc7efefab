package org.macaw.mva.internal.network;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Network;
import org.macaw.mva.internal.convolution.Lattice;

/** The part of the distribution of the jobs that a method has found. */
@FunctionalInterface
public interface Distribution {
  /** Returns the mean of an expression over job counts: NaN if it has none, empty if unknown. */
  OptionalDouble mean(Expression expression);

  /** Returns the distinct counts that an expression reads. */
  static List<Expression.JobCount> countsIn(Expression expression) {
    Set<Expression.JobCount> counts = new LinkedHashSet<>();
    Expressions.walk(
        expression,
        part -> {
          if (part instanceof Expression.JobCount count) {
            counts.add(count);
          }
        });
    return List.copyOf(counts);
  }

  /** Returns what follows from the probability of each vector of a lattice at one place. */
  static Distribution marginal(int place, Lattice lattice, double[] probabilities) {
    return expression -> {
      if (countsIn(expression).stream().anyMatch(count -> count.place() != place)) {
        return OptionalDouble.empty();
      }
      double mean = 0;
      for (int n = 0; n < probabilities.length; n++) {
        int vector = n;
        ToDoubleFunction<Expression> jobs =
            leaf -> {
              int c = ((Expression.JobCount) leaf).jobClass();
              return c == Network.ALL ? lattice.total(vector) : lattice.jobs(vector, c);
            };
        mean +=
            probabilities[n] > 0
                ? probabilities[n] * Expressions.evaluate(expression, jobs::applyAsDouble)
                : 0;
      }
      return OptionalDouble.of(mean);
    };
  }
}
