/** What the numerical methods share: how they report progress, and how they fail. */
@NullMarked
package org.macaw.numerics.internal;

import org.jspecify.annotations.NullMarked;
