/**
 * Approximate mean value analysis of product-form networks, at a cost that ignores the population.
 */
@NullMarked
package org.macaw.mva.internal.linearizer;

import org.jspecify.annotations.NullMarked;
