/** Finding the moves of a state. Every general method steps through these classes. */
@NullMarked
package org.macaw.composition.internal.stepper;

import org.jspecify.annotations.NullMarked;
