/** The distribution of a chain at given times, with a bound on the probability it misplaces. */
@NullMarked
package org.macaw.numerics.internal.uniformisation;

import org.jspecify.annotations.NullMarked;
