/** Macaw as a library: start at {@link org.macaw.cli.Macaw}. */
@NullMarked
package org.macaw.cli;

import org.jspecify.annotations.NullMarked;
