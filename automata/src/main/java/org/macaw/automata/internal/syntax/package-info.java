/** From the text of a {@code .macaw} file to its syntax tree. */
@NullMarked
package org.macaw.automata.internal.syntax;

import org.jspecify.annotations.NullMarked;
