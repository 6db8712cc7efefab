/** The distributions of times: it follows a tagged member or entry, or the path from the start. */
@NullMarked
package org.macaw.composition.internal.time;

import org.jspecify.annotations.NullMarked;
