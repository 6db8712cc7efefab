/**
 * The grounded form of a model: numbered parts, and rules with all that their parties decide worked
 * out. It is built as states are met, and threads share it.
 */
@NullMarked
package org.macaw.composition.internal.rules;

import org.jspecify.annotations.NullMarked;
