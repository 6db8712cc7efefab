/**
 * Counted views: small chains, composed by the ordinary rules, around one tagged member of a class.
 */
@NullMarked
package org.macaw.aggregation.internal.views;

import org.jspecify.annotations.NullMarked;
