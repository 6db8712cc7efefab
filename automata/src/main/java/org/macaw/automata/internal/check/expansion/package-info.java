/** Writes out families and the instances of components, and resolves the names that reach them. */
@NullMarked
package org.macaw.automata.internal.check.expansion;

import org.jspecify.annotations.NullMarked;
