package org.macaw.automata.internal.model;

import java.util.List;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.problem.Location;

/**
 * An ordered store of event arguments. Every port's event has the same number of arguments, and an
 * entry has one field for each.
 *
 * @param capacity the length at which puts are blocked, or {@link #UNLIMITED}
 * @param priority over slots numbered like the fields; the highest stands first
 */
public record Queue(
    String name,
    int arity,
    List<Port> ports,
    int capacity,
    Expression priority,
    Location location) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** What a queue does when an event fires. */
  public enum Operation {
    /** Stores the arguments behind the entries of equal priority. */
    PUT,
    /** Stores them before the entries of equal priority, which gives last come, first served. */
    PUT_FIRST,
    /** Supplies and removes the first entry. */
    TAKE,
    /** Removes the oldest entry with the event's arguments. */
    LEAVE
  }

  /**
   * An event that the queue takes part in. A queue has at most one port for an event.
   *
   * @param fields for each argument of the event, the field of the entry that it stands for
   */
  public record Port(int event, Operation operation, List<Integer> fields) {}
}
