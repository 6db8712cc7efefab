/** Casale's conditional mean value analysis. */
@NullMarked
package org.macaw.mva.internal.cmva;

import org.jspecify.annotations.NullMarked;
