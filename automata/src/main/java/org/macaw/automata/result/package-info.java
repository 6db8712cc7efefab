/** The answers that methods give. */
@NullMarked
package org.macaw.automata.result;

import org.jspecify.annotations.NullMarked;
