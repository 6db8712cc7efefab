/** The methods for queueing networks. */
@NullMarked
package org.macaw.mva.internal.solvers;

import org.jspecify.annotations.NullMarked;
