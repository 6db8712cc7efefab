/** Closed product-form networks on plain arrays, by sums of positive terms of any magnitude. */
@NullMarked
package org.macaw.mva.internal.convolution;

import org.jspecify.annotations.NullMarked;
