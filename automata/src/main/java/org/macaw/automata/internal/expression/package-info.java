/** Checked expressions. */
@NullMarked
package org.macaw.automata.internal.expression;

import org.jspecify.annotations.NullMarked;
