/** Which classes of a model behave alike enough to be hidden together, read off its transitions. */
@NullMarked
package org.macaw.aggregation.internal.classes;

import org.jspecify.annotations.NullMarked;
