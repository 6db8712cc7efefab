package org.macaw.formats.internal.lqn.translate;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.variables.FileVariables;
import org.macaw.formats.internal.lqn.variables.VariableField;

/**
 * The variables of a file at one setting, and the quantities that follow them.
 *
 * @param set the variables that a setting has replaced
 * @param followers the field that each such quantity was written as
 */
public record VariableLinks(
    FileVariables variables,
    Map<String, Double> numbers,
    Set<String> set,
    Map<Quantity, VariableField> followers) {
  /** Writes any number as the language reads it. */
  static String literal(double number) {
    return Double.isFinite(number)
        ? Wording.number(number)
        : number > 0 ? "inf" : number < 0 ? "-inf" : "0 / 0";
  }

  Optional<String> formula(Quantity quantity) {
    return Optional.ofNullable(followers.get(quantity)).map(variables.fields()::get);
  }

  /** Declares the variables behind some quantities, and names those that also shape the text. */
  void write(Set<Quantity> declared, GeneratedSource script) {
    if (followers.isEmpty()) {
      return;
    }
    Set<VariableField> kept = Set.copyOf(Maps.filterKeys(followers, declared::contains).values());
    Set<String> needed = variables.behind(kept);
    Set<String> fixed = variables.behind(Sets.difference(variables.fields().keySet(), kept));
    if (!fixed.isEmpty()) {
      script.comment(
          "To change "
              + String.join(", ", Sets.intersection(variables.names(), fixed))
              + " everywhere, export again with --set: some of what follows has their values built in.");
    }
    for (String name : Sets.intersection(variables.names(), needed)) {
      String value = literal(Objects.requireNonNull(numbers.get(name)));
      script.line(
          "param "
              + name
              + " = "
              + (set.contains(name) ? value : variables.formula(name).orElse(value)));
    }
    script.line("");
  }
}
