/** Checks a model of classes, stations, routes and subnets. */
@NullMarked
package org.macaw.automata.internal.check.networks;

import org.jspecify.annotations.NullMarked;
