/** Replaces the subnets of a network by flow-equivalent stations, from the inside out. */
@NullMarked
package org.macaw.mva.internal.equivalence;

import org.jspecify.annotations.NullMarked;
