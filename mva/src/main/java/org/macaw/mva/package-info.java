/** Conditional mean value analysis on plain arrays. */
@NullMarked
package org.macaw.mva;

import org.jspecify.annotations.NullMarked;
