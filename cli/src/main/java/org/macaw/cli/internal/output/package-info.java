/** Turns answers and problems into text for people and for programs. */
@NullMarked
package org.macaw.cli.internal.output;

import org.jspecify.annotations.NullMarked;
