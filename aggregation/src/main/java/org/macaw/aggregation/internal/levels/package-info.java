/** Solving at richer and richer levels of detail, and estimating the error from how they differ. */
@NullMarked
package org.macaw.aggregation.internal.levels;

import org.jspecify.annotations.NullMarked;
