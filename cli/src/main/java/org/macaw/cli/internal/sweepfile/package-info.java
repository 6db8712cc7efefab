/** The file that keeps a sweep's points as they finish. */
@NullMarked
package org.macaw.cli.internal.sweepfile;

import org.jspecify.annotations.NullMarked;
