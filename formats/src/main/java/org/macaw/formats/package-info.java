/** Other tools' files, in and out. */
@NullMarked
package org.macaw.formats;

import org.jspecify.annotations.NullMarked;
