/** What every solution method implements. */
@NullMarked
package org.macaw.composition.internal.method;

import org.jspecify.annotations.NullMarked;
