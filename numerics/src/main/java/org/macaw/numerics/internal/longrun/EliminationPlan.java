package org.macaw.numerics.internal.longrun;

import org.macaw.numerics.internal.matrix.StatePartition;

/**
 * An order of elimination, in stages whose states share their neighbours.
 *
 * @param work about how many multiplications it takes
 */
record EliminationPlan(StatePartition stages, double work) {}
