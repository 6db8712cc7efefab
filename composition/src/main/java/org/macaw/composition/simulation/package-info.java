/** Discrete-event simulation. */
@NullMarked
package org.macaw.composition.simulation;

import org.jspecify.annotations.NullMarked;
