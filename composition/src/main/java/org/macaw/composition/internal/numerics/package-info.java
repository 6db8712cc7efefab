/** The link between the numerical methods and the monitors and failures that users know. */
@NullMarked
package org.macaw.composition.internal.numerics;

import org.jspecify.annotations.NullMarked;
