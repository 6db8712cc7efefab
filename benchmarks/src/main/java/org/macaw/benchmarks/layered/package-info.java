/** Seeded random layered queueing networks. */
@NullMarked
package org.macaw.benchmarks.layered;

import org.jspecify.annotations.NullMarked;
