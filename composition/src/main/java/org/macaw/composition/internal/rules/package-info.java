/**
 * The transition rules: the one place that says what a model can do next. Every method runs on
 * them.
 */
@NullMarked
package org.macaw.composition.internal.rules;

import org.jspecify.annotations.NullMarked;
