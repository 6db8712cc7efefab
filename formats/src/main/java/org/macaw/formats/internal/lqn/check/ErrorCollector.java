package org.macaw.formats.internal.lqn.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;

/** The errors found so far, so that a user can mend several at once. */
final class ErrorCollector {
  private final List<Diagnostic> errors = new ArrayList<>();

  void error(Location location, String message) {
    errors.add(new Diagnostic(message, location));
    if (errors.size() == Limits.ERRORS) {
      throwIfAny();
    }
  }

  /** Returns things by their names, each of which may be declared once. */
  <T> Map<String, T> index(
      String kind, List<T> things, Function<T, String> name, Function<T, Location> location) {
    Map<String, T> index = new LinkedHashMap<>();
    for (T thing : things) {
      T first = index.putIfAbsent(name.apply(thing), thing);
      if (first != null) {
        error(
            location.apply(thing),
            "the %s '%s' is already declared on line %s"
                .formatted(kind, name.apply(thing), location.apply(first).line()));
      }
    }
    return index;
  }

  /** Requires a name to be known. The message begins with its use, as in "x calls the entry". */
  void resolve(String use, LayeredNetwork.Name name, Set<String> known) {
    if (!known.contains(name.text())) {
      error(
          name.location(),
          use
              + " '"
              + name.text()
              + "', which does not exist"
              + NearestName.hint(name.text(), known));
    }
  }

  void throwIfAny() {
    if (!errors.isEmpty()) {
      errors.sort(
          Comparator.comparingInt(error -> Objects.requireNonNull(error.location()).line()));
      throw new ModelException(errors);
    }
  }
}
