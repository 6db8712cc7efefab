/** The commands of the {@code macaw} program, and the only code that prints. */
@NullMarked
package org.macaw.cli.internal.command;

import org.jspecify.annotations.NullMarked;
