/** Rewards and the properties of paths, found exactly on a chain. */
@NullMarked
package org.macaw.composition.internal.property;

import org.jspecify.annotations.NullMarked;
