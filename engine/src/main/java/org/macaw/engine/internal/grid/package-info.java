/** Lists of values as the user writes them, and their combinations. */
@NullMarked
package org.macaw.engine.internal.grid;

import org.jspecify.annotations.NullMarked;
