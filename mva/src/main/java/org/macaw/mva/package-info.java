/** Methods for queueing networks that work with mean values and never build the Markov chain. */
@NullMarked
package org.macaw.mva;

import org.jspecify.annotations.NullMarked;
