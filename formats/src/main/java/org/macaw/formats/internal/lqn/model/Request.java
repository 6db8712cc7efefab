package org.macaw.formats.internal.lqn.model;

import org.macaw.automata.problem.Location;

/**
 * The requests of one kind that an entry makes to another.
 *
 * @param mean how many there are for each request that {@code from} serves
 */
public record Request(
    Kind kind, EntryService from, EntryService to, double mean, Location location) {
  /** How a request reaches an entry. */
  public enum Kind {
    /** Its sender waits for the reply. */
    CALL,
    /** The caller of an earlier entry waits for the reply. */
    FORWARD,
    /** Nobody waits, as with an open arrival. */
    SEND
  }
}
