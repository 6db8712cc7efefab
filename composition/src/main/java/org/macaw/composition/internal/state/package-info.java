/** One state of a model in the mutable form that moves work on, and its packed form. */
@NullMarked
package org.macaw.composition.internal.state;

import org.jspecify.annotations.NullMarked;
