/** Follows each class through its automaton, to find values that are invalid for that class. */
@NullMarked
package org.macaw.automata.internal.check.classes;

import org.jspecify.annotations.NullMarked;
