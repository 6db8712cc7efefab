/** Turns a queueing network into components, so that every method's rules apply to it. */
@NullMarked
package org.macaw.automata.internal.network;

import org.jspecify.annotations.NullMarked;
