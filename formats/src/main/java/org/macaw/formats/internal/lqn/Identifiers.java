package org.macaw.formats.internal.lqn;

import com.google.common.base.Ascii;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes legal and distinct names of the Macaw language from any names. */
final class Identifiers {
  private final Set<String> taken = new HashSet<>();
  private final Map<List<Object>, String> given = new HashMap<>();

  /** Returns a name that has not been given before. A wish must not be a keyword. */
  String fresh(String wish) {
    String legal = wish.replaceAll("[^\\p{L}0-9_]", "_").replaceFirst("^[0-9]|^$", "_$0");
    String name = legal;
    for (int copy = 2; !taken.add(name); copy++) {
      name = legal + "_" + copy;
    }
    return name;
  }

  /** Returns the name of an automaton. Its capital sets it apart from every keyword. */
  String automaton(Quantity.Owner owner) {
    String name = owner.name();
    return given.computeIfAbsent(
        List.of(owner),
        absent ->
            fresh(name.isEmpty() ? name : Ascii.toUpperCase(name.charAt(0)) + name.substring(1)));
  }

  /** Returns the name of an event or a queue that belongs to something, the same each time. */
  String part(Quantity.Owner owner, String role) {
    return given.computeIfAbsent(List.of(owner, role), absent -> fresh(owner.name() + "_" + role));
  }
}
