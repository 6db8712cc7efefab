/** What all transient methods share: the order of the times, and the way to a result. */
@NullMarked
package org.macaw.composition.internal.moments;

import org.jspecify.annotations.NullMarked;
