package org.macaw.formats.internal.lqn.read;

import java.util.Set;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Most pragmas tune a solver and are ignored. A few rewrite the model. */
final class Pragmas {
  private static final Set<String> REWRITING =
      Set.of("force-infinite", "processor-scheduling", "task-scheduling", "queue-size");
  private static final Set<String> NEUTRAL_VALUES = Set.of("none", "default");

  private Pragmas() {}

  static void requireHarmless(String name, String value, Location location) {
    if (REWRITING.contains(name) && !NEUTRAL_VALUES.contains(value)) {
      throw new ModelException(
          "the pragma '" + name + "' is not supported, and it changes the model", location);
    }
  }
}
