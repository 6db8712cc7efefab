/** A model as its pictures show it, with each family folded into one part. */
@NullMarked
package org.macaw.formats.internal.folded;

import org.jspecify.annotations.NullMarked;
