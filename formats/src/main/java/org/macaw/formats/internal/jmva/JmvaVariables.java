package org.macaw.formats.internal.jmva;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.xml.Element;

/** The {@code $variables} that LQNS writes in place of numbers, each of which is a parameter. */
final class JmvaVariables {
  private static final Pattern VARIABLE = Pattern.compile("\\$([A-Za-z_]\\w*+)");
  private static final Set<String> TAKEN =
      Set.of("population", "rate", "time", "visits", "servers", "if", "not", "self", "inf");

  /** The variable at each place, such as {@code time[2][1]}. */
  private final Map<String, String> byPlace = new HashMap<>();

  private final Map<String, Element> firstUses = new LinkedHashMap<>();

  /** Reads a number, or notes a variable and returns 1 for it. */
  double number(Element element, String written, String place) {
    Matcher variable = VARIABLE.matcher(written.strip());
    if (!variable.matches()) {
      return element.number(written);
    }
    // No two variables get one name, since those that end in the suffix gain it too.
    String name =
        variable.group(1)
            + (TAKEN.contains(variable.group(1)) || written.strip().endsWith("_") ? "_" : "");
    byPlace.put(place, name);
    firstUses.putIfAbsent(name, element);
    return 1;
  }

  Set<String> names() {
    return firstUses.keySet();
  }

  Optional<String> at(String place) {
    return Optional.ofNullable(byPlace.get(place));
  }

  /** Returns the text of the value at a place. */
  String text(String place, double number) {
    return at(place).orElseGet(() -> Wording.number(number));
  }

  /** Returns the error of a variable that has no value. */
  ModelException missing(String name) {
    return Objects.requireNonNull(firstUses.get(name))
        .error("no what-if gives a value to " + name + "; add --set " + name + "=VALUE");
  }
}
