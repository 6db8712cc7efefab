/** Reads PRISM's models and properties, and lowers them to automata and measures. */
@NullMarked
package org.macaw.formats.internal.prism;

import org.jspecify.annotations.NullMarked;
