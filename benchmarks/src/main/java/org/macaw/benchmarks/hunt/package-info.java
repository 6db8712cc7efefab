/** Random models that use the whole language, and the check of the default command on them. */
@NullMarked
package org.macaw.benchmarks.hunt;

import org.jspecify.annotations.NullMarked;
