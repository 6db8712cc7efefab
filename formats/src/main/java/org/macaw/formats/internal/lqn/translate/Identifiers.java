package org.macaw.formats.internal.lqn.translate;

import com.google.common.base.Ascii;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.Characters;
import org.macaw.formats.internal.lqn.model.Quantity;

/** Makes legal and distinct names of the Macaw language from any names. */
public final class Identifiers {
  private static final Pattern ILLEGAL = Pattern.compile("[^" + Characters.NAME_PARTS + "]");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private final Map<List<Object>, String> given = new HashMap<>();

  /** Returns a name that has not been given before. The preferred name must not be a keyword. */
  String fresh(String preferredName) {
    String legal = ILLEGAL.matcher(preferredName).replaceAll("_");
    if (legal.isEmpty() || Characters.firstOutsideName(legal) == 0) {
      legal = "_" + legal;
    }
    String name = legal;
    while (!taken.add(name)) {
      name = legal + "_" + (1 + copies.merge(legal, 1, Integer::sum));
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
