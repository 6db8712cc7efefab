/** Measures time and memory. Run it with {@code benchmarks/run SUITE}. */
@NullMarked
package org.macaw.benchmarks;

import org.jspecify.annotations.NullMarked;
