/**
 * Balance equations of small or specially shaped chains, which approximations solve many times over
 * with new rates. A chain that is solved once belongs to the package {@code longrun}.
 */
@NullMarked
package org.macaw.numerics.internal.balance;

import org.jspecify.annotations.NullMarked;
