/** Macaw as a library: start at {@link org.macaw.Macaw}. */
@NullMarked
package org.macaw;

import org.jspecify.annotations.NullMarked;
