/** The arithmetic of sensitivities: which parameters are whole, and differences with errors. */
@NullMarked
package org.macaw.engine.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
