/** Describes a layered queueing network: its diagram, its bottleneck and any overload. */
@NullMarked
package org.macaw.formats.internal.lqn.commentary;

import org.jspecify.annotations.NullMarked;
