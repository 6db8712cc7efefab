/** The method that solves the whole Markov chain. */
@NullMarked
package org.macaw.composition.internal.exact;

import org.jspecify.annotations.NullMarked;
