/** One random history of a model, stepped by the transition rules. */
@NullMarked
package org.macaw.composition.internal.path;

import org.jspecify.annotations.NullMarked;
