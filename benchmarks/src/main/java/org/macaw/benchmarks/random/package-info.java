/** Seeded random models that are small enough to solve exactly. */
@NullMarked
package org.macaw.benchmarks.random;

import org.jspecify.annotations.NullMarked;
