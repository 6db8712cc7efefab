/** Collects the errors of a check, and says what makes a number valid. */
@NullMarked
package org.macaw.automata.internal.check.problems;

import org.jspecify.annotations.NullMarked;
