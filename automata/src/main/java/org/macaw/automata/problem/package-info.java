/** What can go wrong with a model or with a run, and where. */
@NullMarked
package org.macaw.automata.problem;

import org.jspecify.annotations.NullMarked;
