/**
 * The Markov chain of a model: its tangible states, their rates, and what each adds to the
 * measures.
 */
@NullMarked
package org.macaw.composition.internal.chain;

import org.jspecify.annotations.NullMarked;
