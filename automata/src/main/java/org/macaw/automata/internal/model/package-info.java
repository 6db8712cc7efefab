/** The checked form of a model: parameters folded and names resolved to indexes. */
@NullMarked
package org.macaw.automata.internal.model;

import org.jspecify.annotations.NullMarked;
