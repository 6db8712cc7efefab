/**
 * The submodels of two tagged clients, their partitions and the mean-value equations derived from
 * them.
 */
@NullMarked
package org.macaw.aggregation.internal.pairs;

import org.jspecify.annotations.NullMarked;
