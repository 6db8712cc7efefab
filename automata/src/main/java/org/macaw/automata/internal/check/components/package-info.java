/** Checks a model of automata, queues and variables. */
@NullMarked
package org.macaw.automata.internal.check.components;

import org.jspecify.annotations.NullMarked;
