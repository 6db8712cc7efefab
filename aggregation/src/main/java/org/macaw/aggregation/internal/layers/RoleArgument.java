package org.macaw.aggregation.internal.layers;

import java.util.List;

/**
 * An argument of a state or an event, with a member's identity reduced to its role.
 *
 * @param automaton a member's, or -1 for an integer
 * @param number the integer, or the number of the member's class
 */
record RoleArgument(Role role, int automaton, double number) {
  enum Role {
    INTEGER,
    /** The member that holds the value. */
    SELF,
    /** The member that waits for the holder's reply. */
    CALLER,
    /** A member of which only the class can matter. */
    BYSTANDER
  }

  static RoleArgument integer(double value) {
    return new RoleArgument(Role.INTEGER, -1, value);
  }

  static boolean any(List<RoleArgument> data, Role role) {
    return data.stream().anyMatch(roleArgument -> roleArgument.role == role);
  }

  static List<RoleArgument> reassign(List<RoleArgument> data, Role from, Role to) {
    return data.stream()
        .map(
            roleArgument ->
                roleArgument.role == from
                    ? new RoleArgument(to, roleArgument.automaton, roleArgument.number)
                    : roleArgument)
        .toList();
  }

  static List<RoleArgument> anonymous(List<RoleArgument> data) {
    return reassign(reassign(data, Role.SELF, Role.BYSTANDER), Role.CALLER, Role.BYSTANDER);
  }
}
