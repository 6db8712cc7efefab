package org.macaw.automata.internal.check;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.macaw.automata.internal.check.networks.NetworkNames;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.ParameterChecker;
import org.macaw.automata.internal.check.terms.StatisticTable;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelReader;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;

/** Parameters that another format declares, with settings applied as in a Macaw model. */
public final class ParameterValues {
  private final Map<String, Value> values = new HashMap<>();
  private final Map<String, Double> numbers;

  /**
   * Evaluates the parameters.
   *
   * @param declared from each name to the text of its value
   * @throws ModelException if a setting is wrong
   */
  public ParameterValues(
      String origin, Map<String, String> declared, Map<String, String> settings) {
    StringBuilder text = new StringBuilder();
    declared.forEach(
        (name, value) ->
            text.append("param ").append(name).append(" = ").append(value).append('\n'));
    ModelSyntax syntax = ModelReader.read(origin, text.toString());
    Problems problems = new Problems(syntax);
    Symbols symbols = new Symbols(problems);
    ParameterChecker parameters = new ParameterChecker(syntax, problems, symbols);
    NetworkNames none = new NetworkNames(syntax, problems, symbols);
    parameters.define(
        settings, new TermChecker(problems, symbols, new StatisticTable(), none::observedBy));
    if (problems.hasErrors()) {
      throw problems.failure();
    }
    for (Declaration parameter : syntax.declarations()) {
      values.put(parameter.name().text(), symbols.resolve(parameter.name(), TermScope.CONSTANT));
    }
    numbers = ParameterChecker.numbers(syntax, symbols);
  }

  /** Returns each number, by the name that sets it. */
  public Map<String, Double> numbers() {
    return numbers;
  }

  /** Returns an array of numbers. A single number stands for all of them. */
  public double[] row(String name, int length) {
    return row(name, Objects.requireNonNull(values.get(name)), length);
  }

  /** Returns an array of arrays. A single number stands for a whole row, or for all. */
  public double[][] table(String name, int rows, int columns) {
    return elements(name, Objects.requireNonNull(values.get(name)), rows).stream()
        .map(row -> row(name, row, columns))
        .toArray(double[][]::new);
  }

  private static double[] row(String name, Value value, int length) {
    return elements(name, value, length).stream().mapToDouble(each -> number(name, each)).toArray();
  }

  private static List<Value> elements(String name, Value value, int length) {
    if (!(value instanceof Value.Array array)) {
      return Collections.nCopies(length, value);
    } else if (array.elements().size() != length) {
      throw new ModelException(
          "'"
              + name
              + "' needs "
              + Wording.count(length, "element")
              + " where it has "
              + array.elements().size(),
          null);
    }
    return array.elements();
  }

  private static double number(String name, Value value) {
    if (!(value instanceof Value.Scalar scalar && scalar.isConstant())) {
      throw new ModelException("'" + name + "' has an array where it needs a number", null);
    } else if (!Requirement.NOT_NEGATIVE.isMetBy(scalar.constant())) {
      throw new ModelException(
          Requirement.NOT_NEGATIVE.complaint("a value of '" + name + "'", scalar.constant()), null);
    }
    return scalar.constant() + 0.0;
  }
}
