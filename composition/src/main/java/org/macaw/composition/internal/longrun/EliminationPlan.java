package org.macaw.composition.internal.longrun;

import org.macaw.composition.internal.matrix.Partition;

/**
 * An order of elimination, in stages whose states share their neighbours.
 *
 * @param work about how many multiplications it takes
 */
record EliminationPlan(Partition stages, double work) {}
