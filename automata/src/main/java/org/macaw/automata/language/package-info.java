/** Models from the text of the Macaw language, or from Java. */
@NullMarked
package org.macaw.automata.language;

import org.jspecify.annotations.NullMarked;
