/** A layered queueing network, with its call graph and the control flow of its entries. */
@NullMarked
package org.macaw.formats.internal.lqn.model;

import org.jspecify.annotations.NullMarked;
