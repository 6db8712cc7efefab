/** Evaluates terms, and checks the parameters, formulas and measures that are made of them. */
@NullMarked
package org.macaw.automata.internal.check.terms;

import org.jspecify.annotations.NullMarked;
