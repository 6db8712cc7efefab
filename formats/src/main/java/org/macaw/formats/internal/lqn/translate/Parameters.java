package org.macaw.formats.internal.lqn.translate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.macaw.automata.internal.check.ParameterValues;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantity;

/** The names of a model's quantities, and the declarations of those that a translation reads. */
public final class Parameters {
  private final Map<Quantity, Double> values;
  private final VariableLinks links;
  private final Map<Quantity, String> names = new LinkedHashMap<>();
  private final UnaryOperator<Quantity> original;
  private final Set<Quantity> read = new HashSet<>();
  private final Map<String, String> derived = new LinkedHashMap<>();

  /**
   * Names the quantities. It must be the first to use the identifiers, so that names are stable.
   */
  public Parameters(Map<Quantity, Double> values, VariableLinks links, Identifiers identifiers) {
    this(values, links, identifiers, UnaryOperator.identity());
  }

  /** Takes what gives a replica's quantity the parameter that all its copies share. */
  Parameters(
      Map<Quantity, Double> values,
      VariableLinks links,
      Identifiers identifiers,
      UnaryOperator<Quantity> original) {
    this.original = original;
    this.values = values;
    this.links = links;
    links.variables().names().forEach(identifiers::fresh);
    values
        .keySet()
        .forEach(quantity -> names.put(quantity, identifiers.fresh(quantity.preferredName())));
  }

  public List<String> names() {
    return Stream.concat(links.variables().names().stream(), names.values().stream()).toList();
  }

  /** Returns each value by its name. An infinite multiplicity is infinite here. */
  Map<String, Double> numbers() {
    Map<String, Double> numbers = new LinkedHashMap<>(links.numbers());
    values.forEach(
        (quantity, value) ->
            numbers.put(
                name(quantity),
                quantity.isMultiplicity() && value == LayeredNetwork.INFINITE
                    ? Double.POSITIVE_INFINITY
                    : value));
    return numbers;
  }

  /** Returns the values after some settings, in which a multiplicity may be {@code inf}. */
  public Map<Quantity, Double> with(String origin, Map<String, String> settings) {
    if (settings.isEmpty()) {
      return values;
    }
    Map<String, String> declared = new LinkedHashMap<>();
    links.numbers().forEach((name, value) -> declared.put(name, VariableLinks.literal(value)));
    Map<String, String> finite = new LinkedHashMap<>(settings);
    values.forEach(
        (quantity, value) -> {
          declared.put(name(quantity), Wording.number(value));
          if (quantity.isMultiplicity()) {
            finite.replace(name(quantity), "inf", Integer.toString(LayeredNetwork.INFINITE));
          }
        });
    ParameterValues evaluated = new ParameterValues(origin, declared, finite);
    Map<Quantity, Double> changed = new LinkedHashMap<>();
    names.forEach(
        (quantity, name) -> {
          double value = evaluated.row(name, 1)[0];
          if (quantity.isWhole() && (int) value != value) {
            throw new ModelException(
                "'"
                    + name
                    + "' must be a whole number"
                    + (quantity.isMultiplicity() ? " or inf" : "")
                    + ", but is "
                    + Wording.number(value),
                null);
          }
          if (quantity.isReplication() && (int) value != value) {
            throw new ModelException(
                "'" + name + "' must be a whole number, but is " + Wording.number(value), null);
          }
          changed.put(quantity, value);
        });
    return changed;
  }

  String name(Quantity quantity) {
    return Objects.requireNonNull(names.get(original.apply(quantity)));
  }

  /** Returns the name of a quantity, which will then be declared. */
  public String read(Quantity quantity) {
    read.add(original.apply(quantity));
    return name(quantity);
  }

  /** Declares a parameter that follows from those before it, and returns its name. */
  String derive(String name, String formula) {
    derived.putIfAbsent(name, formula);
    return name;
  }

  /** Declares the parameters that a body reads. */
  void write(GeneratedSource body, GeneratedSource script) {
    UnaryOperator<String> spelling = links.write(read, body, script);
    values.forEach(
        (quantity, value) -> {
          if (read.contains(quantity)) {
            script.line(
                "param "
                    + name(quantity)
                    + " = "
                    + links.formula(quantity).map(spelling).orElse(Wording.number(value)));
          }
        });
    if (!derived.isEmpty()) {
      script.line("");
    }
    derived.forEach((name, formula) -> script.line("param " + name + " = " + formula));
  }
}
