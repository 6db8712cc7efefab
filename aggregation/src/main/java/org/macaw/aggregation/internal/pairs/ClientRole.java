package org.macaw.aggregation.internal.pairs;

import java.util.List;
import java.util.Locale;

/** The part that a client plays in a submodel. */
enum ClientRole {
  /** The tagged client whose arrivals are watched. */
  I,
  /** The other tagged client. */
  J,
  /** An untagged client, which shows only while the server works for it. */
  K;

  static final List<ClientRole> TAGGED = List.of(I, J);

  /** Returns the letter that stands for the client in equations. */
  String letter() {
    return name().toLowerCase(Locale.ROOT);
  }
}
