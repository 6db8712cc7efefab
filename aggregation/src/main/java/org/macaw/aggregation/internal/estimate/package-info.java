/** What the error estimates of the approximations share. */
@NullMarked
package org.macaw.aggregation.internal.estimate;

import org.jspecify.annotations.NullMarked;
