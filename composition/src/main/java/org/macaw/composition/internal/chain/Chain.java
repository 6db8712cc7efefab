package org.macaw.composition.internal.chain;

import java.util.OptionalInt;
import org.macaw.composition.internal.matrix.RateMatrix;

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
    OptionalInt deadlock) {}
