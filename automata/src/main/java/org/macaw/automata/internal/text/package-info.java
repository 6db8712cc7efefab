/** Reading model files and wording messages, for every format. */
@NullMarked
package org.macaw.automata.internal.text;

import org.jspecify.annotations.NullMarked;
