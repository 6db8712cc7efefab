/** Finds the layers in components: pools of members that serve requests and call other pools. */
@NullMarked
package org.macaw.aggregation.internal.layers;

import org.jspecify.annotations.NullMarked;
