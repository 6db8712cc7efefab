/** The exact solution of closed, open and mixed product-form networks, and of M/G/1 stations. */
@NullMarked
package org.macaw.mva.internal.productform;

import org.jspecify.annotations.NullMarked;
