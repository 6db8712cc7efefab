/** The fixed-point iteration that the mean-value methods share. */
@NullMarked
package org.macaw.mva.internal.iteration;

import org.jspecify.annotations.NullMarked;
