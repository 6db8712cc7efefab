/** A checked model, as users of the library see it. */
@NullMarked
package org.macaw.automata;

import org.jspecify.annotations.NullMarked;
