/** Automata, transitions and queues with their names resolved, before any value is known. */
@NullMarked
package org.macaw.automata.internal.check.outline;

import org.jspecify.annotations.NullMarked;
