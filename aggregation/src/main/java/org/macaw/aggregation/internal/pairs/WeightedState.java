package org.macaw.aggregation.internal.pairs;

import org.macaw.composition.internal.state.Configuration;

/** A state of a small composition, with its weight in a distribution. */
record WeightedState(Configuration configuration, double weight) {}
