/** What every solution method takes and gives. */
@NullMarked
package org.macaw.composition;

import org.jspecify.annotations.NullMarked;
