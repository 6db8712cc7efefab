/** Numbers whose exponent neither overflows nor underflows. */
@NullMarked
package org.macaw.numerics.internal.wide;

import org.jspecify.annotations.NullMarked;
