/** The page that {@code --html} writes. */
@NullMarked
package org.macaw.cli.internal.report;

import org.jspecify.annotations.NullMarked;
