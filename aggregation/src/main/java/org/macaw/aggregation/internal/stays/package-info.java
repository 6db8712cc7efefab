/** Reads the distributions of stays off solved views, counted or local. */
@NullMarked
package org.macaw.aggregation.internal.stays;

import org.jspecify.annotations.NullMarked;
