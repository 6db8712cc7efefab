package org.macaw.aggregation.internal.layers;

/** The components do something that callers and servers in layers do not. */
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
