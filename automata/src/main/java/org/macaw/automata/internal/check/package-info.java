/**
 * From the syntax tree to the checked model: names, values, and every error that needs no solving.
 */
@NullMarked
package org.macaw.automata.internal.check;

import org.jspecify.annotations.NullMarked;
