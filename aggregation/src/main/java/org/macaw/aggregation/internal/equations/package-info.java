/** The mean-value equations that tie the views together, and their solution. */
@NullMarked
package org.macaw.aggregation.internal.equations;

import org.jspecify.annotations.NullMarked;
