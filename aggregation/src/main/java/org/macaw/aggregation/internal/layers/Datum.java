package org.macaw.aggregation.internal.layers;

import java.util.List;

/**
 * An argument of a state or an event, with a member's identity reduced to its role.
 *
 * @param automaton a member's, or -1 for an integer
 * @param number the integer, or the number of the member's class
 */
record Datum(Role role, int automaton, double number) {
  enum Role {
    INTEGER,
    /** The member that holds the value. */
    SELF,
    /** The member that waits for the holder's reply. */
    CALLER,
    /** A member of which only the class can matter. */
    BYSTANDER
  }

  static Datum integer(double value) {
    return new Datum(Role.INTEGER, -1, value);
  }

  static boolean any(List<Datum> data, Role role) {
    return data.stream().anyMatch(datum -> datum.role == role);
  }

  static List<Datum> recast(List<Datum> data, Role from, Role to) {
    return data.stream()
        .map(datum -> datum.role == from ? new Datum(to, datum.automaton, datum.number) : datum)
        .toList();
  }

  static List<Datum> anonymous(List<Datum> data) {
    return recast(recast(data, Role.SELF, Role.BYSTANDER), Role.CALLER, Role.BYSTANDER);
  }
}
