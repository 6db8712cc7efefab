/** The fixed-point iteration that the mean-value methods share. */
@NullMarked
package org.macaw.numerics.internal.fixedpoint;

import org.jspecify.annotations.NullMarked;
