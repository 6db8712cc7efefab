/** Reads the XML and plain-text forms of a layered queueing network. */
@NullMarked
package org.macaw.formats.internal.lqn.read;

import org.jspecify.annotations.NullMarked;
