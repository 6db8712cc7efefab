package org.macaw.aggregation.internal.layers;

/** Thrown when the components cannot be read as callers and servers in layers. */
final class NotLayered extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotLayered(String cause) {
    super(cause, null, false, false);
  }

  static void unless(boolean holds, String cause) {
    if (!holds) {
      throw new NotLayered(cause);
    }
  }
}
