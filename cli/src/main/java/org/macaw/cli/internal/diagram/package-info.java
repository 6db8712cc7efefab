/** The diagrams of a model: what they show, where their parts lie, and their SVG. */
@NullMarked
package org.macaw.cli.internal.diagram;

import org.jspecify.annotations.NullMarked;
