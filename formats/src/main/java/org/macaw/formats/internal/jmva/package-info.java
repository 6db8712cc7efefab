/** Reads the files of JMVA, the analytic solver of the Java Modelling Tools. */
@NullMarked
package org.macaw.formats.internal.jmva;

import org.jspecify.annotations.NullMarked;
