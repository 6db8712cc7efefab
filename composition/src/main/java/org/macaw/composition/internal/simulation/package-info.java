/** Long-run estimates from sample paths: the warm-up, the intervals and when to stop. */
@NullMarked
package org.macaw.composition.internal.simulation;

import org.jspecify.annotations.NullMarked;
