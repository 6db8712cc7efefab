/**
 * Markov chain aggregation by composition: approximations built from views of a few tagged members.
 */
@NullMarked
package org.macaw.aggregation.internal.solvers;

import org.jspecify.annotations.NullMarked;
