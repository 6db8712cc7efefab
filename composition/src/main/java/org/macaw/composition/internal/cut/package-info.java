/** Solves a chain without end on a finite part of it, and checks what lies beyond that cut. */
@NullMarked
package org.macaw.composition.internal.cut;

import org.jspecify.annotations.NullMarked;
