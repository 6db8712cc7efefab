/** Plots of errors, as SVG. */
@NullMarked
package org.macaw.benchmarks.plot;

import org.jspecify.annotations.NullMarked;
