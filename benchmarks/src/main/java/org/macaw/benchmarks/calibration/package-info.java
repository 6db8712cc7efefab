/** Fits the weights of the error estimates, and judges them on other models. */
@NullMarked
package org.macaw.benchmarks.calibration;

import org.jspecify.annotations.NullMarked;
