/** Writes a layered queueing network in the Macaw language. */
@NullMarked
package org.macaw.formats.internal.lqn.translate;

import org.jspecify.annotations.NullMarked;
