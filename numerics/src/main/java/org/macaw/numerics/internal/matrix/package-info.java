/** Sparse rate matrices on primitive arrays, and their structure. */
@NullMarked
package org.macaw.numerics.internal.matrix;

import org.jspecify.annotations.NullMarked;
