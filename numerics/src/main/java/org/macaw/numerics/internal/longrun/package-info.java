/** The long-run distribution of a continuous-time Markov chain. */
@NullMarked
package org.macaw.numerics.internal.longrun;

import org.jspecify.annotations.NullMarked;
