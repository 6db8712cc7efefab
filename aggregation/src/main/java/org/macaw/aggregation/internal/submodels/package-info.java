/**
 * Solves layers by one small chain for each pool. Callers tell a pool how fast they arrive with any
 * number of them held there, and the pool tells them how fast it lets them go.
 */
@NullMarked
package org.macaw.aggregation.internal.submodels;

import org.jspecify.annotations.NullMarked;
