/** The library's entry in release 0.1.0. New programs start at {@link org.macaw.Macaw}. */
@NullMarked
package org.macaw.cli;

import org.jspecify.annotations.NullMarked;
