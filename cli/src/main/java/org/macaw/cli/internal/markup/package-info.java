/** HTML and SVG in which text stays text. */
@NullMarked
package org.macaw.cli.internal.markup;

import org.jspecify.annotations.NullMarked;
