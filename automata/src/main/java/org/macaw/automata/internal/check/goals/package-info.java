/** Evaluates the goals and the objective of a search on a model's parameters and measures. */
@NullMarked
package org.macaw.automata.internal.check.goals;

import org.jspecify.annotations.NullMarked;
