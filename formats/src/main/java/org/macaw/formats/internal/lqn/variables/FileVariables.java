package org.macaw.formats.internal.lqn.variables;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Ordering;
import com.google.common.collect.Sets;
import com.google.common.math.LongMath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.macaw.automata.internal.check.ParameterValues;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** The variables that a model reads, as parameters, each after those that it follows. */
public final class FileVariables {
  private static final int MOST_POINTS = 1_000_000;

  private final Assignments assignments;
  private final Map<VariableField, ScriptValue.Formula> fields = new LinkedHashMap<>();

  /** Each parameter, and a place that needs it. */
  private final Map<String, Location> needed = new LinkedHashMap<>();

  /**
   * Finds the variables behind some fields.
   *
   * @throws ModelException if a field is no plain expression, or variables follow each other
   */
  public FileVariables(Assignments assignments, Collection<VariableField> used) {
    this.assignments = assignments;
    Graph<String, DefaultEdge> follows = new DefaultDirectedGraph<>(DefaultEdge.class);
    Map<String, Location> places = new LinkedHashMap<>();
    for (VariableField field : used) {
      ScriptValue.Formula formula = formula(field);
      fields.put(field, formula);
      formula.reads().forEach(name -> places.putIfAbsent(name, field.location()));
    }
    for (Deque<String> open = new ArrayDeque<>(places.keySet()); !open.isEmpty(); ) {
      String name = open.remove();
      follows.addVertex(name);
      for (String earlier : reads(name)) {
        if (places.putIfAbsent(earlier, Objects.requireNonNull(places.get(name))) == null) {
          open.add(earlier);
        }
        Graphs.addEdgeWithVertices(follows, earlier, name);
      }
    }
    Set<String> cycle = new CycleDetector<>(follows).findCycles();
    if (!cycle.isEmpty()) {
      List<String> names = cycle.stream().sorted().toList();
      throw new ModelException(
          "the value of " + Wording.some(names) + " depends on itself", places.get(names.get(0)));
    }
    Ordering<String> written =
        Ordering.explicit(List.copyOf(Sets.union(assignments.formulas.keySet(), places.keySet())));
    new TopologicalOrderIterator<>(follows, written)
        .forEachRemaining(name -> needed.put(name, Objects.requireNonNull(places.get(name))));
  }

  public Set<String> names() {
    return needed.keySet();
  }

  /** Returns each field's formula. */
  public Map<VariableField, String> fields() {
    return Maps.transformValues(fields, ScriptValue.Formula::text);
  }

  /** Returns the variables that some fields follow, directly or not. */
  public Set<String> behind(Collection<VariableField> some) {
    Set<String> found = new HashSet<>();
    some.forEach(field -> found.addAll(Objects.requireNonNull(fields.get(field)).reads()));
    for (String name : Lists.reverse(List.copyOf(names()))) {
      found.addAll(found.contains(name) ? reads(name) : Set.of());
    }
    return found;
  }

  /** Returns the formula that the file gives a variable, if it gives one. */
  public Optional<String> formula(String name) {
    return Optional.ofNullable(assignments.formulas.get(name)).map(ScriptValue.Formula::text);
  }

  /** Returns every combination of the values of the arrays, the last moving fastest. */
  public List<Map<String, String>> combinations() {
    Map<String, List<String>> arrays = Maps.filterKeys(assignments.arrays, needed::containsKey);
    if (arrays.isEmpty()) {
      return List.of();
    } else if (arrays.values().stream().mapToLong(List::size).reduce(1, LongMath::saturatedMultiply)
        > MOST_POINTS) {
      throw new ModelException(
          "the arrays of this file have more than a million combinations; use --vary", null);
    }
    List<String> names = List.copyOf(arrays.keySet());
    return Lists.transform(
        Lists.cartesianProduct(List.copyOf(arrays.values())),
        values -> Maps.toMap(names, name -> values.get(names.indexOf(name))));
  }

  /** Says what of the file is not run, with some variables set. */
  public List<Diagnostic> warnings(Map<String, String> settings) {
    List<Diagnostic> warnings = new ArrayList<>(assignments.warnings);
    List<String> unset =
        assignments.arrays.keySet().stream()
            .filter(name -> needed.containsKey(name) && !settings.containsKey(name))
            .map(name -> name + "=" + formula(name).orElseThrow())
            .toList();
    if (!unset.isEmpty()) {
      warnings.add(
          new Diagnostic(
              "each array of the file has its first value ("
                  + Wording.some(unset)
                  + "); sweep without --vary runs them all",
              null));
    }
    return warnings;
  }

  /**
   * Evaluates the variables and the fields.
   *
   * @param settings those of the variables alone
   * @throws ModelException if a setting is wrong, or a variable has no value
   */
  public VariableValues evaluate(String origin, Map<String, String> settings) {
    List<String> missing =
        names().stream()
            .filter(name -> formula(name).isEmpty() && !settings.containsKey(name))
            .toList();
    if (!missing.isEmpty()) {
      throw new ModelException(
          "the file gives no plain value to "
              + Wording.some(missing)
              + "; add "
              + missing.stream()
                  .map(name -> "--set " + name + "=VALUE")
                  .collect(Collectors.joining(" ")),
          needed.get(missing.get(0)));
    } else if (fields.isEmpty()) {
      return new VariableValues(Map.of(), Map.of());
    }
    Map<String, String> declared = new LinkedHashMap<>();
    names().forEach(name -> declared.put(name, formula(name).orElse("0")));
    String array = "fields";
    while (declared.containsKey(array)) {
      array += "_";
    }
    declared.put(array, "[" + String.join(", ", fields().values()) + "]");
    Map<String, Double> numbers = new ParameterValues(origin, declared, settings).numbers();
    Map<String, Double> variables = Maps.toMap(names(), name -> number(numbers, name, name));
    Map<VariableField, Double> values = new LinkedHashMap<>();
    for (VariableField field : fields.keySet()) {
      double value = number(numbers, array + "[" + (values.size() + 1) + "]", field.text());
      if (!(value >= 0)) {
        throw new ModelException(
            "'"
                + field.text()
                + "' is "
                + Wording.rounded(value)
                + " here, but must be a number that is not negative",
            field.location());
      }
      values.put(field, value + 0.0);
    }
    return new VariableValues(variables, values);
  }

  /** The value of each variable, and of each field. */
  public record VariableValues(Map<String, Double> variables, Map<VariableField, Double> fields) {}

  private static double number(Map<String, Double> numbers, String key, String shown) {
    Double number = numbers.get(key);
    if (number == null) {
      throw new ModelException("'" + shown + "' has an array where it needs a number", null);
    }
    return number;
  }

  private Set<String> reads(String name) {
    ScriptValue.Formula formula = assignments.formulas.get(name);
    return formula == null ? Set.of() : formula.reads();
  }

  private ScriptValue.Formula formula(VariableField field) {
    ScriptTokens tokens =
        new ScriptTokens(CharMatcher.anyOf("{}").trimFrom(field.text()), field.location(), false);
    ScriptValue value = new ScriptExpressions(tokens, assignments).expression();
    if (!tokens.peek().isEmpty()) {
      throw tokens.unexpected("the end of the expression");
    } else if (value instanceof ScriptValue.Formula formula) {
      return formula;
    }
    throw new ModelException(
        "'"
            + Ascii.truncate(field.text(), 40, "...")
            + "' is not arithmetic on numbers and $variables",
        field.location());
  }
}
