/** Sparse rate matrices on primitive arrays, and their structure. */
@NullMarked
package org.macaw.composition.internal.matrix;

import org.jspecify.annotations.NullMarked;
