package org.macaw.formats.internal.lqn.translate;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.Characters;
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
  /** A name that is not that of a function. */
  private static final Pattern WORD = Pattern.compile("[" + Characters.NAME_PARTS + "]++(?!\\()");

  /** Writes any number as the language reads it. */
  static String literal(double number) {
    return Double.isFinite(number)
        ? Wording.number(number)
        : number > 0 ? "inf" : number < 0 ? "-inf" : "0 / 0";
  }

  Optional<String> formula(Quantity quantity) {
    return Optional.ofNullable(followers.get(quantity)).map(variables.fields()::get);
  }

  /**
   * Declares the variables behind some quantities, and names those that also shape the body.
   *
   * @return what gives a formula the names that were declared
   */
  UnaryOperator<String> write(
      Set<Quantity> declared, GeneratedSource body, GeneratedSource script) {
    if (followers.isEmpty()) {
      return UnaryOperator.identity();
    }
    Map<String, String> renamed = renamed(body);
    renamed.forEach(
        (name, other) -> script.comment("The variable " + name + " is called " + other + " here."));
    UnaryOperator<String> spelling =
        formula ->
            WORD.matcher(formula)
                .replaceAll(word -> renamed.getOrDefault(word.group(), word.group()));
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
      String formula = set.contains(name) ? value : variables.formula(name).orElse(value);
      script.line("param " + spelling.apply(name + " = " + formula));
    }
    script.line("");
    return spelling;
  }

  /** Finds other names for the variables whose own the body has, such as c for a caller. */
  private Map<String, String> renamed(GeneratedSource body) {
    Set<String> inBody = new HashSet<>();
    WORD.matcher(body.text().replaceAll("//.*", ""))
        .results()
        .forEach(word -> inBody.add(word.group()));
    Map<String, String> renamed = new LinkedHashMap<>();
    for (String name : Sets.intersection(variables.names(), inBody)) {
      String other = name + "_";
      while (inBody.contains(other)
          || variables.names().contains(other)
          || renamed.containsValue(other)) {
        other += "_";
      }
      renamed.put(name, other);
    }
    return renamed;
  }
}
