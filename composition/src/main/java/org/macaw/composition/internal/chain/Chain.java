package org.macaw.composition.internal.chain;

import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * A model's continuous-time Markov chain.
 *
 * @param initial the probability of starting in each of the first states
 * @param deadlock the nearest state in which nothing can happen, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // Solvers take the array, and nobody compares chains.
public record Chain(
    StateSpace states,
    RateMatrix rates,
    double[] initial,
    Observations observations,
    OptionalInt deadlock) {
  /** Returns this chain with every rate replaced, those of firings too. They share the rest. */
  Chain mapRates(DoubleUnaryOperator change) {
    return new Chain(
        states, rates.mapRates(change), initial, observations.mapRates(change), deadlock);
  }
}
