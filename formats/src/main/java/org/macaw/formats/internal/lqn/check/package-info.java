/** Checks that a layered queueing network has a meaning. */
@NullMarked
package org.macaw.formats.internal.lqn.check;

import org.jspecify.annotations.NullMarked;
