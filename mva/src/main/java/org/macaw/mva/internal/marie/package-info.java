/** Marie's method for closed networks with FIFO stations whose service is not exponential. */
@NullMarked
package org.macaw.mva.internal.marie;

import org.jspecify.annotations.NullMarked;
