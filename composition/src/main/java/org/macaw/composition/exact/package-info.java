/** The Markov chain of a model, and its exact solution. */
@NullMarked
package org.macaw.composition.exact;

import org.jspecify.annotations.NullMarked;
