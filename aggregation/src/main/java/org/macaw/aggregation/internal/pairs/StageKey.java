package org.macaw.aggregation.internal.pairs;

import org.jspecify.annotations.Nullable;

/**
 * Identifies a stage of a service in any composition.
 *
 * @param client the state of the client that is held, or null once it has its reply
 */
record StageKey(AnonymousState server, @Nullable AnonymousState client) {}
