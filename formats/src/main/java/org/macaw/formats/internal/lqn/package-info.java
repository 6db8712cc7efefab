/** Reads layered queueing networks and translates them to automata. */
@NullMarked
package org.macaw.formats.internal.lqn;

import org.jspecify.annotations.NullMarked;
