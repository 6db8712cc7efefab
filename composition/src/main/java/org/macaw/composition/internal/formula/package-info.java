/**
 * Expressions over the flat state, interpreted at first and compiled to bytecode once they are hot.
 */
@NullMarked
package org.macaw.composition.internal.formula;

import org.jspecify.annotations.NullMarked;
