/** Programs that show the library at work. */
@NullMarked
package org.macaw.examples;

import org.jspecify.annotations.NullMarked;
