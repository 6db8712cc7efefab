/** Reads the variables of SPEX and LQX as parameters, without running their programs. */
@NullMarked
package org.macaw.formats.internal.lqn.variables;

import org.jspecify.annotations.NullMarked;
