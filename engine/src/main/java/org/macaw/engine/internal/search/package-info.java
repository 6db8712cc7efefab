/** Finds the best setting that meets some goals, with few solves. */
@NullMarked
package org.macaw.engine.internal.search;

import org.jspecify.annotations.NullMarked;
