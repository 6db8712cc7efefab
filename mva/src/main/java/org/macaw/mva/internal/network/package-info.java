/** What the methods for networks share: demands, the product-form conditions, and reporting. */
@NullMarked
package org.macaw.mva.internal.network;

import org.jspecify.annotations.NullMarked;
